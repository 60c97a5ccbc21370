<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout; section>
  <#if section = "header">
    ${msg("latchkeyProofTitle", handOff.service)}
  <#elseif section = "show-username">
    <@latchkey.labelKnownUser/>
  <#elseif section = "form">
    <@latchkey.show>
      <div id="latchkey-subject"><#list lines as line><p>${line?cap_first}</p></#list></div>
      <#if anonymous><p>${msg(recognised?then("latchkeyStaysKnown", "latchkeyStaysUnknown"))}</p></#if>
    </@latchkey.show>
  </#if>
</@layout.registrationLayout>
