<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg((linkedNumber??)?then("latchkeyPhoneShareTitle", "latchkeyPhoneTitle"))}
  <#elseif section = "show-username">
    <@latchkey.labelKnownUser/>
  <#elseif section = "form">
    <@latchkey.styles/>
    <link rel="stylesheet" href="${url.resourcesPath}/css/latchkey-phone.css">
    <div id="latchkey-phone">
      <@latchkey.form "latchkey-phone-form">
        <#if linkedNumber??>
          <p>${msg("latchkeyPhoneWillAsk", linkedNumber)}</p>
        <#else>
          <p>${msg("latchkeyPhoneIntro")}</p>
          <#if cause??>
            <div id="latchkey-setback" data-cause="${cause}" role="alert" class="${properties.kcAlertClass!} pf-m-danger">
              <p class="${properties.kcAlertTitleClass!}">${msg(setbackKey)}</p>
            </div>
          </#if>
          <div class="${properties.kcFormGroupClass!}">
            <label for="phone" class="${properties.kcFormLabelClass!}"><span class="${properties.kcFormLabelTextClass!}">${msg("latchkeyPhoneLabel")}</span></label>
            <span class="${properties.kcInputClass!}">
              <input id="phone" name="phone" type="tel" autocomplete="tel" dir="ltr" value="${typed}" maxlength="64" required autofocus
                     aria-describedby="latchkey-phone-help"<#if (cause!) = "mc_invalid_number"> aria-invalid="true"</#if>>
            </span>
            <small id="latchkey-phone-help">${msg("latchkeyPhoneHelp")}</small>
          </div>
        </#if>
        <#if sharesNumber><p id="latchkey-phone-shared"><strong>${msg("latchkeyPhoneShared", service)}</strong></p></#if>
        <@latchkey.button label=msg(sharesNumber?then("latchkeyPhoneAgree", "latchkeyPhoneSend")) value="send"/>
        <#if canChoose!false><@latchkey.button label=msg("latchkeyPhoneChoose") primary=false value="choose"/></#if>
      </@latchkey.form>
      <@latchkey.form "latchkey-back">
        <#if isAppInitiatedAction??>
          <@latchkey.button label=msg("doCancel") primary=false name="cancel-aia" value="true"/>
        <#else>
          <@latchkey.button label=userIsKnown?then(msg("latchkeyBackTo", service), msg("latchkeyPhoneOtherWay")) primary=false value="back"/>
        </#if>
      </@latchkey.form>
      <p><small>${msg("latchkeyPhoneRisk")}</small></p>
    </div>
  </#if>
</@layout.registrationLayout>
