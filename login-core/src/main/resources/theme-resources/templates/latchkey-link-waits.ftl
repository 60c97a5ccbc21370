<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg("latchkeyLinkWaitsTitle")}
  <#elseif section = "form">
    <@latchkey.styles/>
    <div id="latchkey-link-waits">
      <p>${text}</p>
      <@latchkey.form "latchkey-continue">
        <input type="hidden" name="latchkey" value="done">
        <@latchkey.button label=msg("latchkeyContinue")/>
      </@latchkey.form>
    </div>
  </#if>
</@layout.registrationLayout>
