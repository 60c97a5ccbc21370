<#ftl output_format="plainText">
${text}

${realmName}
