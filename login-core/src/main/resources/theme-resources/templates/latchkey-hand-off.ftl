<#-- The hand-off, for any page of any log-in theme. The variable handOff comes from HandOffPage. -->

<#macro button label primary=true name="latchkey" value="">
  <button type="submit"<#if value?has_content> name="${name}" value="${value}"</#if>
          class="${properties.kcButtonClass!} ${primary?then(properties.kcButtonPrimaryClass!, properties.kcButtonSecondaryClass!properties.kcButtonDefaultClass!)} ${properties.kcButtonBlockClass!}">${label}</button>
</#macro>

<#macro styles>
  <link rel="stylesheet" href="${url.resourcesPath}/css/latchkey-hand-off.css">
</#macro>

<#macro form id>
  <form id="${id}" action="${url.loginAction}" method="post"><#nested></form>
</#macro>

<#-- For the section "show-username": Keycloak's field for a known user has no label of its own. -->
<#macro labelKnownUser>
  <@styles/>
  <label for="kc-attempted-username" class="latchkey-unseen">${msg("latchkeyYourAccount")}</label>
</#macro>

<#--
  The nested content says what the code is for, and stands above it while the page waits.
  otherWays is markup for other ways to log in, which belong beside the link.
-->
<#macro show otherWays="">
  <@styles/>
  <#if handOff.state == "waiting">
    <div id="latchkey-hand-off" data-state="waiting" data-status-url="${handOff.statusUrl}" data-seconds-left="${handOff.secondsLeft?c}">
      <#nested>
      <div id="latchkey-scan">
        <p class="latchkey-on-desktop">${msg("latchkeyScan")} <small>${msg("latchkeyNoApp")}</small></p>
        <p class="latchkey-on-phone"><small>${msg("latchkeyScanElsewhere")}</small></p>
        <svg id="latchkey-qr" role="img" aria-label="${msg('latchkeyQrCode')}" viewBox="0 0 ${handOff.qrSide?c} ${handOff.qrSide?c}" shape-rendering="crispEdges">
          <rect width="100%" height="100%" fill="#fff"/>
          <path d="${handOff.qrPath}" stroke="#000"/>
        </svg>
        <#if handOff.code??>
          <p>
            <small>${msg("latchkeyTypeCode")}</small>
            <strong id="latchkey-code" translate="no">${handOff.code}</strong>
            <#-- A wallet that has no account here cannot know where the code belongs. -->
            <#if codeAddress??><small>${msg("latchkeyCodeAddress")} <span translate="no">${codeAddress}</span></small></#if>
          </p>
        </#if>
      </div>
      <#-- A page that frames the wallet under this name gets the link there. -->
      <a id="latchkey-link" href="${handOff.link}" target="latchkey-wallet"
         class="${properties.kcButtonClass!} ${properties.kcButtonPrimaryClass!} ${properties.kcButtonBlockClass!}">${msg("latchkeyOpenLink")}</a>
      <p class="latchkey-on-phone"><small>${msg("latchkeyOpensInBrowser")}</small></p>
      ${otherWays}
      <@form "latchkey-continue">
        ${msg("latchkeyApproved")}
        <button type="submit" class="${properties.kcButtonLinkClass!properties.kcButtonClass!}">${msg("latchkeyContinue")}</button>
      </@form>
    </div>
    <script type="module" src="${url.resourcesPath}/js/latchkey-hand-off.js"></script>
  <#elseif handOff.state == "refused">
    <div id="latchkey-hand-off" data-state="refused">
      <p role="alert">${msg("latchkeyRefused")}</p>
      <@form "latchkey-continue">
        <@button label=(handOff.service??)?then(msg("latchkeyBackTo", handOff.service), msg("latchkeyBack"))/>
      </@form>
      <@form "latchkey-renew"><@button label=msg("latchkeyNewCode") primary=false value="renew"/></@form>
      ${otherWays}
    </div>
  <#else>
    <div id="latchkey-hand-off" data-state="${handOff.state}">
      <p role="alert">${msg((handOff.problem??)?then("latchkeyFailed." + handOff.problem, "latchkeyExpired"))}</p>
      <@form "latchkey-continue">
        <input type="hidden" name="latchkey" value="renew">
        <@button label=msg("latchkeyNewCode")/>
      </@form>
      ${otherWays}
    </div>
  </#if>
  <#if isAppInitiatedAction??>
    <@form "latchkey-cancel"><@button label=msg("doCancel") primary=false name="cancel-aia" value="true"/></@form>
  </#if>
</#macro>
