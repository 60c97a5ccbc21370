<#import "layout.ftlh" as layout>
<@layout.step text.waitingTitle>
  <p>${text.waitingLead}</p>
</@layout.step>
