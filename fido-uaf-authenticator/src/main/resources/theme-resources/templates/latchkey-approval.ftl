<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg("latchkeyApprovalTitle")}
  <#elseif section = "form">
    <@latchkey.show>
      <p>${msg("latchkeyScanToApprove")} <strong>${handOff.notes.change}</strong></p>
    </@latchkey.show>
  </#if>
</@layout.registrationLayout>
