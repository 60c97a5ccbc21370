<#import "layout.ftlh" as layout>
<@layout.page text.selectionTitle>
<form method="post">
  <fieldset>
    <legend>${text.operator}</legend>
    <#list operators as each>
    <label class="choice"><input type="radio" name="operator" value="${each.id}"<#if each?is_first> checked</#if>><span>${each.name}</span></label>
    </#list>
  </fieldset>
  <@layout.numberField text.optionalNumber false/>
  <p class="buttons"><button class="button primary">${text.goOn}</button></p>
</form>
</@layout.page>
