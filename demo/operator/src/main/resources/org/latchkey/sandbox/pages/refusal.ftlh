<#import "layout.ftlh" as layout>
<@layout.page text.refusalTitle>
<p class="quiet" lang="en"><code id="error">${code}</code>: ${description}</p>
</@layout.page>
