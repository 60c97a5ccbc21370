<#import "template.ftl" as layout>
<#import "passkeys.ftl" as passkeys>
<#import "latchkey-hand-off.ftl" as latchkey>
<@layout.registrationLayout displayInfo=(realm.registrationAllowed && !userIsKnown); section>
  <#if section = "header">
    ${msg("latchkeyLogInTitle", handOff.service)}
  <#elseif section = "show-username">
    <@latchkey.labelKnownUser/>
  <#elseif section = "form">
    <#assign passkey><@passkeys.conditionalUIData/></#assign>
    <#if hasNoDevice>${passkey}<#else><@latchkey.show otherWays=passkey/></#if>
  <#elseif section = "socialProviders">
    <#if (social.providers)?has_content>
      <div id="kc-social-providers" class="${properties.kcFormSocialAccountSectionClass!}">
        <ul class="${properties.kcFormSocialAccountListClass!}" aria-label="${msg('identity-provider-login-label')}">
          <#list social.providers as provider>
            <li class="${properties.kcFormSocialAccountListItemClass!}">
              <a id="social-${provider.alias}" class="${properties.kcFormSocialAccountListButtonClass!}" href="${provider.loginUrl}">${msg("latchkeyLogInWith", provider.displayName)}</a>
            </li>
          </#list>
        </ul>
      </div>
    </#if>
  <#elseif section = "info">
    <div id="kc-registration">${msg("noAccount")} <a href="${url.registrationUrl}">${msg("latchkeySignUp")}</a></div>
  </#if>
</@layout.registrationLayout>
