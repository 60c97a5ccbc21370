<#import "template.ftl" as layout>
<@layout.emailLayout>
<p>${text}</p>
</@layout.emailLayout>
