<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg("latchkeyEnrolTitle")}
  <#elseif section = "form">
    <@latchkey.show>
      <p>${msg((signUp!false)?then("latchkeyScanToSignUp", "latchkeyScanToEnrol"))}</p>
      <#if replacesPassword!false><p id="latchkey-subject">${msg("latchkeyReplacesPassword")}</p></#if>
    </@latchkey.show>
  </#if>
</@layout.registrationLayout>
