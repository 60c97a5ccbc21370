<#-- The frame of every e-mail. Mail programs know no CSS variables, so the colours are looked up. -->
<#assign tokens><#include "tokens.css" parse=false></#assign>

<#function token name occurrence>
  <#return tokens?markup_string?matches("--${name}: (#\\w+);")[occurrence]?groups[1]>
</#function>
<#function light name><#return token(name, 0)></#function>
<#function dark name><#return token(name, 1)></#function>

<#macro emailLayout>
<!DOCTYPE html>
<html lang="${locale.language}" dir="${ltr?then('ltr', 'rtl')}">
<head>
  <meta charset="utf-8">
  <meta name="viewport" content="width=device-width, initial-scale=1">
  <meta name="color-scheme" content="light dark">
  <title>${subject}</title>
  <style>
    a { color: ${light("accent")}; }
    a.button { display: inline-block; padding: 10px 20px; border-radius: 10px; background: ${light("accent")}; color: ${light("on-accent")}; font-weight: 600; text-decoration: none; }
    .quiet { color: ${light("quiet")}; font-size: 14px; }
    @media (prefers-color-scheme: dark) {
      body { background: ${dark("page")} !important; color: ${dark("text")} !important; }
      .card { border-color: ${dark("line")} !important; background: ${dark("card")} !important; }
      a { color: ${dark("accent")}; }
      a.button { background: ${dark("accent")}; color: ${dark("on-accent")}; }
      .quiet { color: ${dark("quiet")}; }
    }
  </style>
</head>
<body style="margin: 0; padding: 24px 16px; background: ${light('page')}; color: ${light('text')}; font: 16px/1.55 system-ui, -apple-system, 'Segoe UI', Roboto, Arial, sans-serif;">
  <div role="main" style="max-width: 520px; margin: 0 auto; overflow-wrap: anywhere;">
    <p style="margin: 0 0 16px; font-weight: 600;">${realmName}</p>
    <div class="card" style="padding: 24px 24px 8px; border: 1px solid ${light('line')}; border-radius: 16px; background: ${light('card')};">
      <h1 style="margin: 0; font-size: 22px; line-height: 1.25;">${subject}</h1>
      <#nested>
    </div>
  </div>
</body>
</html>
</#macro>
