<#import "template.ftl" as layout>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayMessage=false; section>
  <#if section = "header">
    ${msg("latchkeySetbackTitle")}
  <#elseif section = "show-username">
    <@latchkey.labelKnownUser/>
  <#elseif section = "form">
    <@latchkey.styles/>
    <div id="latchkey-setback" data-cause="${cause}">
      <p role="alert">${setback}</p>
      <#if wayOn?has_content>
        <@latchkey.form "latchkey-way-on"><@latchkey.button label=msg("latchkeyWayOn.${wayOn}") value=wayOn/></@latchkey.form>
      </#if>
      <@latchkey.form "latchkey-continue">
        <input type="hidden" name="latchkey" value="back">
        <@latchkey.button label=msg("latchkeyBackTo", service) primary=!wayOn?has_content/>
      </@latchkey.form>
    </div>
  </#if>
</@layout.registrationLayout>
