<#import "layout.ftlh" as layout>
<#macro option value label chosen><option value="${value}"<#if value == chosen> selected</#if>>${label}</option></#macro>
<@layout.page number>
<p class="links">
  <a id="refresh" href="?number=${number?url}&amp;ui_locales=${language}">${text.refresh}</a>
  <a href="?ui_locales=${language}">${text.anotherPhone}</a>
</p>
<section class="card" aria-labelledby="inbox-title">
  <h2 id="inbox-title">${text.inbox}</h2>
  <#list inbox>
  <ol id="inbox">
    <#items as message><li><span class="text">${message.text}</span> <small class="quiet">${message.time}</small></li></#items>
  </ol>
  <#else>
  <p class="quiet">${text.emptyInbox}</p>
  </#list>
</section>
<form class="card" method="post" id="replace-sim">
  <h2>${text.sim}</h2>
  <p id="sim">${text.simSince?replace("{time}", simSince)}<#if lost> <strong id="lost">${text.reportedLost}</strong></#if></p>
  <label class="choice"><input type="checkbox" name="lost"><span>${text.wasLost}</span></label>
  <p class="buttons">
    <button class="button" name="event" value="replace-sim">${text.replaceSim}</button>
    <button class="button" name="event" value="age-sim">${text.ageSim}</button>
  </p>
</form>
<form class="card" method="post" id="settings">
  <h2>${text.settings}</h2>
  <label class="field">${text.atLogIn}
    <select name="phone">
      <#list ["text", "approve", "pin", "refuse", "busy", "silent"] as each>
      <@option each text["phone." + each]?replace("{pin}", pin) phone/>
      </#list>
    </select>
  </label>
  <label class="field">${text.operator}
    <select name="operator">
      <#list operators as each><@option each.id each.name operator/></#list>
      <@option "none" text.noOperator operator/>
    </select>
  </label>
  <p class="buttons"><button class="button">${text.save}</button></p>
</form>
</@layout.page>
