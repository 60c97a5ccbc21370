<#-- Replaces Keycloak's page, whose button has a tabindex that puts it out of order. -->
<#import "template.ftl" as layout>
<#import "buttons.ftl" as buttons>
<@layout.registrationLayout; section>
  <#if section = "header">
    ${msg("logoutConfirmTitle")}
  <#elseif section = "form">
    <p class="instruction">${msg("logoutConfirmHeader")}</p>
    <form id="kc-logout-confirm" class="${properties.kcFormClass}" action="${url.logoutConfirmAction}" method="post">
      <input type="hidden" name="session_code" value="${logoutConfirm.code}">
      <@buttons.button id="kc-logout" name="confirmLogout" label="doLogout"/>
      <#if !logoutConfirm.skipLink && (client.baseUrl)?has_content>
        <@buttons.buttonLink id="backToApplication" href=client.baseUrl label="backToApplication"/>
      </#if>
    </form>
  </#if>
</@layout.registrationLayout>
