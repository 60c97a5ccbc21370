// The wallet's words in English. Every other bundle has these keys and placeholders.
export default {
  "app.name": "Latchkey wallet",

  "action.back": "Back",
  "action.cancel": "Cancel",
  "action.continue": "Continue",
  "action.done": "Done",
  "action.home": "Back to the wallet",
  "action.leave": "Not now",
  "action.refuse": "Refuse",
  "action.retry": "Try again",

  "welcome.title": "Your key to logging in",
  "welcome.lead": "With this wallet you need no password.",
  "welcome.start": "Begin with a code",
  "welcome.startHint":
    "Sign up at a service and scan its QR code, or open the link in your invitation.",
  "welcome.prove": "Show only what is needed",
  "welcome.proveHint": "Prove your age, for example, without giving your name.",
  "welcome.locked": "You approve everything",
  "welcome.lockedHint": "Your keys stay on this device, behind your screen lock or a PIN.",

  "home.title": "Your accounts",
  "home.scan": "Scan a code",
  "home.type": "Type a code",

  "scan.title": "Scan a code",
  "scan.lead": "Point the camera at the QR code.",
  "scan.typeInstead": "Type the code",

  "code.title": "Type a code",
  "code.lead": "The short code stands under the QR code. You can also paste a link.",
  "code.label": "Code or link",
  "code.server": "Where is the code from?",
  "code.elsewhere": "Another server",
  "code.address": "The server’s address",
  "code.addressHint": "The page shows it next to the code.",

  "request.opening": "Opening the request",
  "request.signed": "What you approve",
  "request.as": "As {user}",
  "request.whichAccount": "With which account?",
  "request.caution": "Approve only if you started this yourself, just now.",
  "request.server": "Your answer goes to",
  "request.unknownServer": "This server is new to your wallet:",

  "login.title": "Log in to {service}?",
  "login.approve": "Log in",
  "login.done": "Logged in to {service}",
  "approval.title": "Approve this change?",
  "approval.approve": "Approve",
  "approval.done": "Change approved",
  "noAccount.title": "No account for this request",
  "noAccount.elsewhere":
    "Each browser, and the installed app, can have a wallet of its own. If you set yours up in another, open the code there.",

  "done.goesOn": "The page that asked goes on by itself.",
  "done.switchBack": "Close this tab to return to the page that asked.",
  "refused.title": "You refused",
  "refused.lead": "Nothing was approved or shown.",

  "enrolment.title": "Set up this device?",
  "enrolment.lead": "You will then use it to log in as {user} at {realm}.",
  "enrolment.deviceName": "Name of this device",
  "enrolment.deviceNameHint": "For your list of devices.",
  "enrolment.approve": "Set up",
  "enrolment.done": "This device is ready",
  "enrolment.doneLead": "“{device}” can now log in as {user}.",
  "device.phone": "Phone",
  "device.computer": "Computer",
  "ownLink.question": "Did you make this link yourself, on your own device?",
  "ownLink.no": "No, or I am not sure",
  "ownLink.noHint":
    "Whoever made it knows the secret in it, and can use this account’s pseudonyms. Your other accounts stay apart.",
  "ownLink.yes": "Yes, I made it",
  "ownLink.yesHint":
    "Its secret can serve your other accounts too, so that their credentials can be shown together.",

  "lock.title": "Lock your wallet",
  "lock.explanation":
    "Each approval will need your fingerprint, face or screen code. To set this up, your device saves a passkey and asks you twice.",
  "lock.useScreenLock": "Use the screen lock",
  "lock.usePin": "Use a PIN",
  "lock.pinInstead": "This device’s screen lock cannot protect a wallet, so it needs a PIN.",
  "lock.passkeyName": "Wallet lock (not for logging in)",
  "pin.title": "Unlock your wallet",
  "pin.label": "PIN",
  "pin.unlock": "Unlock",
  "newPin.title": "Choose a PIN",
  "newPin.explanation": "Each approval will need it, and nobody can reset it for you.",
  "newPin.hint": "At least {min} characters. A few words are far harder to guess than digits.",
  "newPin.again": "The PIN again",
  "newPin.set": "Set the PIN",

  "progress.unlocking": "Unlocking…",
  "progress.contacting": "Contacting the server…",
  "progress.checking": "Checking the issuer…",
  "progress.receiving": "Receiving credentials…",
  "progress.proving": "Making the proof…",
  "progress.sending": "Sending your answer…",

  "update.title": "Fetch an update first?",
  "update.lead":
    "{origin} asks for a proof. Before you can answer, the wallet needs to fetch an update from it.",
  "update.caution":
    "That tells this server that you hold a credential that it asks for, and have not used it lately. Go on only if you started this yourself. You decide afterwards what to show.",
  "update.approve": "Fetch the update",

  "showing.title": "Show this to {service}?",
  "showing.approve": "Show",
  "showing.done": "Shown to {service}",
  "showing.again":
    "Nothing has been sent yet. Now that the wallet is unlocked, this is exactly what would be shown. Please check it.",
  "showing.foreign":
    "This account came with a link that you did not say was your own. Whoever made that link can show the same pseudonyms, and so get into whatever you use them for.",
  "showing.owner": "From the account {user} at {realm}",
  "showing.ownerHint": "The account’s name is not sent.",
  "showing.account": "{user} at {realm}",
  "showing.learn": "They learn",
  "showing.sealedValue": "As it stands in your credential",
  "showing.anonymous": "No pseudonym",
  "showing.anonymousHint": "Only what is listed here could let them recognise you next time.",
  "showing.recognisable": "A pseudonym for this service",
  "showing.recognisableHint":
    "They can recognise you whenever this server asks under the same client id.",
  "showing.formerService":
    "This client id last stood for {name} at {host}. You would give the pseudonym that you have there.",
  "showing.holding": "You hold “{name}” from {issuer}",
  "showing.expiry.idemix": "expires {date}, like all from that week",
  "showing.expiry.u-prove": "expires {date}, like all from that day",
  "showing.onePerson": "These credentials belong to one person",
  "showing.passedOver": "You pass over what they would prefer",
  "showing.wanted": "“{name}” from {issuer}",
  "showing.how": "How to prove it",
  "showing.whose": "Whose credentials?",
  "showing.otherWay": "Why there is no other way to prove it",
  "showing.recipients": "Who is asking",
  "showing.clientId": "Client id {id}",
  "showing.verifier": "Checks the proof. The service’s name and address are this server’s word.",
  "showing.theirWords": "The request in the server’s words",
  "stack.idemix": "Reusable",
  "stack.idemix.name": "Idemix",
  "stack.idemix.hint": "Keeps dates and numbers hidden, and works again and again.",
  "stack.u-prove": "Single-use",
  "stack.u-prove.name": "U-Prove",
  "stack.u-prove.hint": "Quicker, but spends one of a few short-lived tickets.",

  "bound.age.atLeast": "You are at least {years}",
  "bound.age.atMost": "You are at most {years}",
  "bound.date.atLeast": "{attribute}: {value} or later",
  "bound.date.atMost": "{attribute}: {value} or earlier",
  "bound.number.atLeast": "{attribute}: at least {value}",
  "bound.number.atMost": "{attribute}: at most {value}",

  "lacking.title": "You cannot show what {service} asks for",
  "lacking.lead": "If you refuse, they are not told why.",
  "lacking.where":
    "Afterwards, you can fetch credentials in this wallet, under the account {user} at {realm}.",
  "lacking.timing":
    "Leave some time before you show them: if you fetch a credential just before a showing, the two times may link the showing to you.",
  "obstacle.missing": "You have no credential “{name}”.",
  "obstacle.expired": "Your “{name}” has expired.",
  "obstacle.revoked": "Your “{name}” has been revoked.",
  "obstacle.no_tokens": "The tickets of your “{name}” are used up.",
  "obstacle.not_true": "Your “{name}” does not meet what is asked.",
  "obstacle.absent_attribute": "Your “{name}” lacks a detail that is asked for.",
  "obstacle.key_not_accepted": "This server does not accept this edition of your “{name}”.",
  "obstacle.no_revocation_data":
    "This server cannot tell at present whether your “{name}” is still valid. Try again later.",
  "obstacle.asked": "Asked for: {what}",
  "obstacle.issuer": "Issued by {issuer}",

  // The realm templates' credentials. An issuer publishes one wording for everyone.
  "credential.identity": "Identity",
  "credential.student": "Student",
  "attribute.given_name": "Given name",
  "attribute.family_name": "Family name",
  "attribute.birthdate": "Date of birth",
  "attribute.nationality": "Nationality",
  "attribute.student": "Student",
  "value.ageOver": "At least {years} years old",
  "value.true": "yes",
  "value.false": "no",

  "credentials.heading": "Credentials",
  "credentials.none":
    "None yet. With one, you can prove a fact about yourself without saying who you are.",
  "credentials.fetch": "Fetch credentials",
  "credentials.renew": "Fetch anew",
  "credentials.reveal": "See the details",
  "state.valid": "valid until {date}",
  "state.tokens": "{count} left, valid until {date}",
  "state.expired": "expired on {date}",
  "state.revoked": "revoked",
  "state.used_up": "used up",
  "receipt.received": "“{name}” is now in your wallet.",
  "receipt.nothing": "The server has no credential for you at present.",
  "receipt.notOffered": "“{name}” was not offered. The server says:",
  "newSecret.title": "Go on without the account’s secret?",
  "newSecret.explanation":
    "Do this only if none of your devices has it, and an administrator has reset it for you. Services that knew you by a pseudonym will no longer recognise you.",
  "newSecret.do": "Use a new secret",

  "account.unconfirmed":
    "The server has not confirmed this device yet. Log in, or look at all devices, to find out if it was set up.",
  "account.interrupted": "Fetching credentials was interrupted. Nothing is lost: fetch them again.",
  "account.secretForeign":
    "The secret from the link serves this account alone, so its credentials cannot be shown together with others.",

  "devices.heading": "Devices",
  "devices.show": "See all devices",
  "devices.current": "This device",
  "devices.blocked": "Blocked: it may have been copied or stolen",
  "devices.added": "Added {date}",
  "devices.lastUsed": "Last used {date}",
  "devices.neverUsed": "Never used",
  "devices.hardware": "Keeps its key in hardware",
  "addDevice.title": "Add a device",
  "addDevice.lead": "Open this wallet on your other device, and scan the code.",
  "addDevice.qrCode": "QR code that adds a device",
  "addDevice.warning":
    "Keep it to yourself: whoever opens it first can log in as {user}. It works once, until {time}.",
  "addDevice.link": "The same as a link",
  "addDevice.copy": "Copy the link",
  "addDevice.copied": "Copied",
  "remove.do": "Remove",
  "remove.title": "Remove “{device}”?",
  "remove.other": "It will no longer be able to log in to this account.",
  "remove.current": "This wallet will drop the account, with its key and its credentials.",
  "remove.last":
    "This is the account’s last working device. Without it you may be locked out until an administrator invites you again.",
  "remove.done": "“{device}” was removed",
  "forget.heading": "No longer in use?",
  "forget.explanation":
    "If this device was removed elsewhere, or the server is gone, the wallet can forget the account.",
  "forget.do": "Forget the account",
  "forget.title": "Forget {user}?",
  "forget.warning":
    "If the server no longer knows this device, its key and credentials are deleted here.",
  "forget.forceTitle": "Forget it all the same?",
  "forget.forceWarning":
    "{origin} did not confirm that this device is gone. Its key may be your only way in, and cannot be brought back.",
  "forget.force": "Delete the key",
  "forget.done": "The wallet has forgotten {user}",

  "settings.title": "Settings",
  "settings.language": "Language",
  "settings.automatic": "The same as the browser",
  "settings.lock": "Lock",
  "settings.lock.pin": "A PIN",
  "settings.lock.pin.hint":
    "Someone who copies this browser’s data can try PINs at leisure. A phrase, or the screen lock, is safer than digits.",
  "settings.lock.screen-lock": "Your screen lock",
  "settings.lock.screen-lock.hint":
    "It works through a passkey on this device. If you delete that, the wallet cannot be opened again.",
  "settings.changeLock": "Change the lock",
  "settings.lockChanged": "The lock has been changed",
  "storage.heading": "Keeping the wallet",
  "storage.kept": "The browser has agreed to keep the wallet when space runs low.",
  "storage.low_space": "The browser may erase the wallet when space runs low.",
  "storage.seven_days":
    "This browser erases the wallet after seven days without a visit, unless it is on your home screen.",
  "storage.separate_app":
    "On this device, the home-screen app and the browser each have a wallet of their own.",
  "storage.framed": "Inside another page, this may be a separate and short-lived wallet.",
  "storage.always": "Clearing this site’s data erases it, and so does closing a private window.",
  "storage.advice": "Add a second device to each account, so that you are never locked out.",
  "storage.keep": "Ask the browser to keep it",
  "install.heading": "Install",
  "install.why": "On your home screen the wallet is one tap away, and less likely to be erased.",
  "install.how": "Choose “Install” or “Add to Home Screen” in your browser’s menu.",
  "install.done": "The wallet is installed on this device.",
  "install.do": "Install the wallet",
  "erase.heading": "Start afresh",
  "erase.explanation":
    "If you have lost the PIN or the passkey, erase the wallet and add this device again from another.",
  "erase.do": "Erase the wallet",
  "erase.title": "Erase the wallet?",
  "erase.warning":
    "All keys and credentials on this device are deleted for good. You lose the way into every account that has no other device.",
  "erase.done": "The wallet has been erased",

  "unsupported.title": "The wallet cannot run here",
  "problem.title": "That did not work",
  "problem.expiredTitle": "This code has expired",

  // What the screens find wrong.
  "problem.old_browser":
    "This browser is too old for the wallet. Update it, or open this address in a current one.",
  "problem.camera_denied":
    "The wallet may not use the camera. Allow it in the browser’s settings for this site, or type the code.",
  "problem.camera_missing": "No camera was found. Type the code instead.",
  "problem.camera_failed":
    "The camera is not available. Close other apps that use it and try again, or type the code.",
  "problem.no_code": "Type the short code, or paste a link.",
  "problem.no_server": "Say which server the code is from.",
  "problem.bad_code":
    "That code is not known there. Check the code and the server, or get a new code on the page.",
  "problem.link_not_kept":
    "That link may have held a secret, so it was not kept when the page reloaded. Scan or open it again.",
  "problem.pins_differ": "The two PINs differ. Type the same one twice.",
  "problem.lock_not_set": "The screen lock was not set up. Try again, or choose a PIN.",
  "problem.still_enrolled":
    "The account still has this device, so nothing was deleted. Remove it in the list of devices instead.",
  "problem.not_copied": "The browser did not allow copying. Select the link and copy it yourself.",
  "problem.not_kept":
    "The browser did not agree. It is more likely to once the wallet is installed.",

  // The wallet's reasons.
  "problem.bad_link": "That link cannot be read. Scan the code again.",
  "problem.bad_link.foreign":
    "That is not a Latchkey code. Use the one on the log-in page or in your invitation.",
  "problem.bad_link.damaged":
    "That link is incomplete or has been changed. Copy all of it, or scan the code again.",
  "problem.bad_link.insecure":
    "That server’s address is not encrypted, so the wallet will not call it. Ask for one that begins with https.",
  "problem.no_account":
    "This wallet has no account at {origin}. If you know that address, sign up there or use a device that has one. If not, refuse.",
  "problem.other_account":
    "This request is for another account at {origin}. Use a device of that account.",
  "problem.ambiguous": "Choose an account first.",
  "problem.no_device": "The account no longer has that device. Look at the list again.",
  "problem.bad_device_name": "Give the device a name of 1 to {max} characters, on one line.",
  "problem.already_enrolled":
    "This is already a device of {username} at {realmName}. Open the link on the device that you want to add.",
  "problem.unsupported":
    "{origin} asks for something that this wallet cannot do. Use another device, or ask the server’s administrator.",
  "problem.no_credentials":
    "{origin} issues no credentials. You can still log in with this account.",
  "problem.unreachable": "{origin} cannot be reached. Check your connection, and try again.",
  "problem.unreachable.kept":
    "No reply came from {origin}. The wallet has kept the account: once you are online, log in to see if it was set up.",
  "problem.bad_reply":
    "The reply from {origin} makes no sense to the wallet. Try again later, or tell the server’s administrator.",
  "problem.bad_reply.kept":
    "The reply from {origin} makes no sense to the wallet. It has kept the account: log in to see if it was set up.",
  "problem.not_as_published":
    "{origin} offered a “{name}” by which you could be traced, so the wallet refused it. Try again later, or tell the administrator.",
  "problem.no_secret":
    "The account’s secret did not arrive, so this device can log in but gets no credentials. Remove it, and add it again with the whole link.",
  "problem.locked": "The wallet has locked itself. Try again.",
  "problem.cannot_load":
    "A part of the wallet could not be loaded. Check your connection, and reload the page.",
  "problem.closed": "That was interrupted. Try again.",
  "problem.internal": "Something went wrong in the wallet. Reload the page, and try again.",

  // A realm's refusals.
  "problem.expired":
    "It ran out, or was used already. Get a new code on the page, or ask for a new link.",
  "problem.too_many_attempts":
    "There have been too many attempts. Wait a few minutes, and try again.",
  "problem.not_accepted": "{origin} did not accept the answer. Get a new code, and try again.",
  "problem.unknown_key":
    "{origin} no longer knows this device. Add it again from another device, or forget the account.",
  "problem.key_blocked":
    "This device is blocked, because it seems to have been copied or stolen. Use another device, or ask for an invitation.",
  "problem.locked_out":
    "{origin} has locked this device out, because the behaviour was not its owner’s. Use another device, or ask for an invitation.",
  "problem.account_disabled": "This account is disabled. Ask the administrator of {origin}.",
  "problem.not_allowed": "{origin} does not allow this. Its administrator can help.",
  "problem.wrong_secret":
    "The account’s credentials belong to a secret on another device. Remove this device and add it from that one, or ask the administrator.",
  "problem.wrong_secret.earlierSecret":
    "The account’s credentials belong to another secret, perhaps one that this wallet had before. Remove this device, and ask for an invitation.",
  "problem.refused": "{origin} has refused. Try again with a new code, or ask its administrator.",

  // The vault's reasons.
  "problem.wrong_pin": "That is not the PIN. Try again.",
  "problem.pin_too_short": "That PIN is too short. Choose a longer one.",
  "problem.pin_too_long": "That is too long for a PIN. Type a shorter one.",
  "problem.wrong_passkey":
    "That passkey does not open this wallet. Try again with the wallet’s own.",
  "problem.screen_lock_cancelled":
    "The wallet was not unlocked. Try again. If its passkey was deleted, erase the wallet in the settings.",
  "problem.screen_lock_unsupported":
    "The screen lock cannot open the wallet here. Check that it is switched on, and use the browser in which you set the wallet up.",
  "problem.screen_lock_failed": "The screen lock did not answer. Try again.",
  "problem.lock_changed": "The wallet’s lock was changed in another tab. Try again.",
  "problem.wallet_missing":
    "The wallet has been erased from this browser. Add this device again from another, or by an invitation.",
  "problem.wallet_damaged":
    "The stored wallet is damaged. Erase it in the settings, and add this device again from another.",
  "problem.wallet_too_new":
    "A newer version of the wallet saved this one. Go online, close its other tabs, and reload.",
  "problem.wallet_busy": "The wallet is busy in another tab. Close that tab, and try again.",
  "problem.storage_full":
    "This device has no room to save the wallet. Free some space, and try again.",
  "problem.storage_unavailable":
    "The browser does not let the wallet store anything. Allow data for this site, or leave private browsing.",
  "problem.out_of_memory":
    "The device has too little memory free. Close other tabs and apps, and try again.",
  "problem.insecure_origin":
    "This address is not encrypted. Open the wallet at an address that begins with https.",
};
