<#macro page title>
<!doctype html>
<html lang="${language}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${title} · ${text.siteName}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${base}/style.css">
</head>
<body>
<header class="notice warning" id="sandbox-label"><strong>${text.siteName}.</strong> ${text.label}</header>
<main>
<h1>${title}</h1>
<#if problem != ""><p class="notice danger" id="problem" role="alert">${problem}</p></#if>
<#nested>
</main>
</body>
</html>
</#macro>

<#macro invalid><#if problem != ""> aria-invalid="true" aria-describedby="problem"</#if></#macro>

<#macro numberField label required=true>
<label class="field">${label}
  <input type="tel" name="number" value="${number}" autocomplete="tel" placeholder="+1 202 555 0142"<#if required> required</#if><@invalid/>>
</label>
</#macro>

<#-- A step of a log-in. Its way forward is the first button. -->
<#macro step title>
<@page title>
<p class="quiet">${text.asks?replace("{operator}", operator)?replace("{application}", application)}</p>
<#if displayed?has_content><p class="notice" id="displayed">${displayed.context} ${displayed.binding_message}</p></#if>
<form method="post">
  <#nested>
  <p class="buttons">
    <button class="button primary">${text.goOn}</button>
    <button class="button" id="cancel" name="cancel" value="true" formnovalidate>${text.cancel}</button>
  </p>
</form>
<#if number != "">
<#-- In the tour, that is the name of the frame that stands for the phone. -->
<p><a id="open-phone" href="${base}/phone?number=${number?url}&amp;ui_locales=${language}" target="latchkey-wallet">${text.openPhone}</a></p>
</#if>
</@page>
</#macro>

<#macro tries><#if problem != ""><p class="quiet">${text.triesLeft} ${triesLeft}</p></#if></#macro>
