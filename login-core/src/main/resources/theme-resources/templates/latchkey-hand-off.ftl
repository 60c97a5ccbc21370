<#-- The hand-off, for any page of any log-in theme. The variable handOff comes from HandOffPage. -->

<#macro button label primary=true name="latchkey" value="">
  <button type="submit"<#if value?has_content> name="${name}" value="${value}"</#if>
          class="${properties.kcButtonClass!} ${primary?then(properties.kcButtonPrimaryClass!, properties.kcButtonSecondaryClass!properties.kcButtonDefaultClass!)} ${properties.kcButtonBlockClass!}">${label}</button>
</#macro>

<#macro form id>
  <form id="${id}" action="${url.loginAction}" method="post"><#nested></form>
</#macro>

<#-- The nested content says what the code is for, and stands above it while the page waits. -->
<#macro show>
  <link rel="stylesheet" href="${url.resourcesPath}/css/latchkey-hand-off.css">
  <#if handOff.state == "waiting">
    <div id="latchkey-hand-off" data-state="waiting" data-status-url="${handOff.statusUrl}" data-seconds-left="${handOff.secondsLeft?c}">
      <#nested>
      <svg id="latchkey-qr" role="img" aria-label="${msg('latchkeyQrCode')}" viewBox="0 0 ${handOff.qrSide?c} ${handOff.qrSide?c}" shape-rendering="crispEdges">
        <rect width="100%" height="100%" fill="#fff"/>
        <path d="${handOff.qrPath}" stroke="#000"/>
      </svg>
      <#if handOff.code??>
        <p>${msg("latchkeyTypeCode")} <strong id="latchkey-code" translate="no">${handOff.code}</strong></p>
        <#-- A wallet that has no account here cannot know where the code belongs. -->
        <#if codeAddress??><p><small>${msg("latchkeyCodeAddress")} <span translate="no">${codeAddress}</span></small></p></#if>
      </#if>
      <p><a id="latchkey-link" href="${handOff.link}" target="_blank" rel="noopener">${msg("latchkeyOpenLink")}</a></p>
      <@form "latchkey-continue"><@button label=msg("latchkeyContinue")/></@form>
    </div>
    <script type="module" src="${url.resourcesPath}/js/latchkey-hand-off.js"></script>
  <#elseif handOff.state == "refused">
    <div id="latchkey-hand-off" data-state="refused">
      <p role="alert">${msg("latchkeyRefused")}</p>
      <@form "latchkey-continue">
        <@button label=(handOff.service??)?then(msg("latchkeyBackTo", handOff.service), msg("latchkeyBack"))/>
      </@form>
      <@form "latchkey-renew"><@button label=msg("latchkeyNewCode") primary=false value="renew"/></@form>
    </div>
  <#else>
    <div id="latchkey-hand-off" data-state="${handOff.state}">
      <p role="alert">${msg((handOff.problem??)?then("latchkeyFailed." + handOff.problem, "latchkeyExpired"))}</p>
      <@form "latchkey-continue">
        <input type="hidden" name="latchkey" value="renew">
        <@button label=msg("latchkeyNewCode")/>
      </@form>
    </div>
  </#if>
  <#if isAppInitiatedAction??>
    <@form "latchkey-cancel"><@button label=msg("doCancel") primary=false name="cancel-aia" value="true"/></@form>
  </#if>
</#macro>
