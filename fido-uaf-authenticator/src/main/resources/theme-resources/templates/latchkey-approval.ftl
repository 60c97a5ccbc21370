<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg("latchkeyApprovalTitle")}
  <#elseif section = "form">
    <@latchkey.show>
      <p>${msg("latchkeyScanToApprove")}</p>
      <p id="latchkey-subject">${handOff.notes.change?cap_first}</p>
    </@latchkey.show>
  </#if>
</@layout.registrationLayout>
