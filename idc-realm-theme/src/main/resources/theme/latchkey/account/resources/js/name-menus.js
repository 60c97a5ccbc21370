// On a narrow screen the console folds actions into menus, whose buttons it leaves without a name.

const UNNAMED = ".pf-v5-c-menu-toggle.pf-m-plain:not([aria-label])";

const { serverBaseUrl, realm, locale } = JSON.parse(
  document.getElementById("environment")?.textContent ?? "{}",
);
const reply = await fetch(
  `${serverBaseUrl}/resources/${encodeURIComponent(realm)}/account/${locale}`,
);
/** @type {{key: string, value: string}[]} */
const messages = await reply.json();
const label = messages.find(({ key }) => key === "latchkeyMoreActions")?.value ?? "";

function nameMenus() {
  document.querySelectorAll(UNNAMED).forEach((button) => button.setAttribute("aria-label", label));
}

nameMenus();
new MutationObserver(nameMenus).observe(document.body, { childList: true, subtree: true });
