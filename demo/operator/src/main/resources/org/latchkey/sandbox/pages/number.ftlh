<#import "layout.ftlh" as layout>
<@layout.step text.numberTitle>
  <@layout.numberField text.number/>
</@layout.step>
