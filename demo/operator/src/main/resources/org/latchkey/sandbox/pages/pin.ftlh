<#import "layout.ftlh" as layout>
<@layout.step text.pinTitle>
  <p>${text.pinLead}</p>
  <label class="field">${text.pin}
    <input type="password" name="pin" autocomplete="off" inputmode="numeric" required<@layout.invalid/>>
  </label>
  <@layout.tries/>
</@layout.step>
