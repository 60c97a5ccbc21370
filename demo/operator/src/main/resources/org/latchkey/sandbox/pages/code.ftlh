<#import "layout.ftlh" as layout>
<@layout.step text.codeTitle>
  <label class="field">${text.codeSentTo?replace("{number}", number)}
    <input type="text" name="code" autocomplete="one-time-code" inputmode="numeric" required<@layout.invalid/>>
  </label>
  <@layout.tries/>
</@layout.step>
