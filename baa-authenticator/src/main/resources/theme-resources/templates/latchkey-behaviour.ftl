<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg("latchkeyBehaviourTitle")}
  <#elseif section = "show-username">
    <@latchkey.labelKnownUser/>
  <#elseif section = "form">
    <@latchkey.show>
      <p>${msg("latchkeyScanToBehave", handOff.service)}</p>
    </@latchkey.show>
  </#if>
</@layout.registrationLayout>
