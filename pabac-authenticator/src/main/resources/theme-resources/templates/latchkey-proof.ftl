<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout; section>
  <#if section = "header">
    ${msg("latchkeyProofTitle", handOff.service)}
  <#elseif section = "form">
    <@latchkey.show>
      <div id="latchkey-demand"><#list lines as line><p><strong>${line?cap_first}</strong></p></#list></div>
      <p>
        ${msg("latchkeyScanToProve")}
        <#if anonymous>${msg(recognised?then("latchkeyStaysKnown", "latchkeyStaysUnknown"))}</#if>
      </p>
    </@latchkey.show>
  </#if>
</@layout.registrationLayout>
