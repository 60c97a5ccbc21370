<#-- Replaces Keycloak's page, whose two links are both called "Click here". -->
<#import "template.ftl" as layout>
<#import "buttons.ftl" as buttons>
<@layout.registrationLayout; section>
  <#if section = "header">
    ${msg("pageExpiredTitle")}
  <#elseif section = "form">
    <div class="${properties.kcFormClass}">
      <@buttons.buttonLink id="loginContinueLink" href=url.loginAction label="latchkeyGoOnWhereLeft" class=["kcButtonPrimaryClass", "kcButtonBlockClass"]/>
      <@buttons.buttonLink id="loginRestartLink" href=url.loginRestartFlowUrl label="restartLoginTooltip"/>
    </div>
  </#if>
</@layout.registrationLayout>
