<#import "layout.ftlh" as layout>
<@layout.page text.whichPhoneTitle>
<p class="quiet">${text.whichPhoneLead}</p>
<form method="get">
  <input type="hidden" name="ui_locales" value="${language}">
  <@layout.numberField text.number/>
  <p class="buttons"><button class="button primary">${text.showInbox}</button></p>
</form>
</@layout.page>
