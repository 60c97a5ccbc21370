// The words of the behaviour screens, which load with them.
export default {
  "behaviour.title": "Behaviour",
  "behaviour.explanation":
    "This server can confirm to services that it is you who holds this device, by the way you type.",
  "behaviour.open": "Set up or manage",
  "behaviour.teach": "Go on teaching it",
  "behaviour.check": "Check me now",

  "consent.title": "Be recognised by how you type",
  "consent.lead": "Nothing is recorded until you agree.",
  "consent.what": "Your rhythm, never your words",
  "consent.whatHint":
    "You type a given phrase, and the wallet notes when each key goes down and up. Swipes and walking are added only if you choose them.",
  "consent.where": "It goes to {name}",
  "consent.whereHint":
    "That server keeps a profile that can recognise you. Services learn only the result. The wallet keeps nothing.",
  "consent.when": "Only while the wallet is open",
  "consent.whenHint": "Never in the background, or in other apps and pages.",
  "consent.lockOut": "It can lock this device out",
  "consent.lockOutHint": "That happens if the typing is unlike yours again and again.",
  "consent.erase": "You can erase it",
  "consent.eraseHint": "At once if you have just been recognised, and otherwise after a wait.",
  "consent.agree": "Agree and start",

  "kept.lead": "What {name} keeps about you.",
  "kept.since": "What {name} keeps about you, since {date}.",
  "kept.none": "Nothing kept",
  "kept.learning": "Still learning. Samples: {kept}, missing: {missing}",
  "kept.ready": "Ready. Samples: {kept}",
  "kept.verdictUntil": "On this device, until {time}",
  "trait.keystrokes": "Typing",
  "trait.swipe": "Swiping",
  "trait.gait": "Walking",

  "extras.heading": "More to go by",
  "extras.explanation":
    "If you like, add how your finger moves over the screen, or how the phone moves as you walk. Your location is not recorded. The server learns them only just after it has recognised you.",
  "extras.everywhere": "Record my swipes in this wallet",
  "extras.everywhereHint": "Only while it is open. They are sent with your next typing.",

  "erasure.heading": "Erasing",
  "erasure.explanation":
    "The profile goes at once if you have just been recognised. Otherwise that waits, so that a thief cannot replace it with their own.",
  "erasure.do": "Erase the profile",
  "erasure.title": "Erase your profile?",
  "erasure.warning":
    "Services that ask for this check will turn you away until you set it up again.",
  "erasure.done": "Your profile has been erased.",
  "erasure.announced": "The erasure has been noted, and waits. Until then you can cancel it.",
  "erasure.waiting":
    "The profile will be erased: {time}. To do it now, pass a check and erase again. If you did not ask for this, keep it.",
  "erasure.keep": "Keep the profile",
  "erasure.cancelled": "The profile stays.",

  "check.title": "{service} asks if it is you",
  "check.task": "Type “{phrase}” {times} times",
  "check.taskHint": "Only the rhythm is sent. The service learns only the result.",
  "check.withSwipes": "Your swipes in this wallet go with it.",
  "check.start": "Start typing",
  "check.notPassed": "The check was not passed. Go back to the page that asked.",
  "check.setUp": "Set it up",

  "recording.count": "{done} of {all}",
  "recording.send": "Send",

  "typing.title": "Type this phrase",
  "typing.lead": "At your usual pace, and always on the same kind of keyboard.",
  "typing.keyboard": "Keyboard",
  "typing.layout": "qwertyuiop asdfghjkl zxcvbnm",
  "typing.space": "space",
  "typing.typo": "A slip. Begin the phrase again.",
  "typing.pause": "That was interrupted. Type the phrase in one go.",

  "swiping.title": "Record swipes",
  "swiping.lead": "Swipe as you do when you scroll or turn a page.",
  "swiping.pad": "Swipe here",
  "swiping.notOne": "That was no swipe. Move one finger further, and briskly.",

  "walking.title": "Record a walk",
  "walking.lead":
    "Leave the screen on, put the phone in your pocket, and walk as usual for a little over a minute.",
  "walking.count": "{done} of {all} seconds",
  "walking.done": "That is enough. You can send it now.",

  "verdict.enrolled": "Added to your profile",
  "verdict.match": "You were recognised",
  "verdict.mismatch": "You were not recognised",
  "verdict.insufficient": "Not enough to go by",
  "why.enrolled": "This recording was learned from, and not judged.",
  "why.match": "That was like your profile.",
  "why.mismatch":
    "That was unlike your profile. Use the keyboard that you taught it on: more misses can lock this device out.",
  "why.insufficient": "That was neither clearly like your profile nor unlike it. Try again.",
  "why.insufficient.no_profile": "There is no profile yet to compare with. Teach it your typing.",
  "why.insufficient.new_trait":
    "The server learns something new only just after it has recognised you. Pass a check, and record this again.",
  "why.insufficient.too_few": "The recording was too short. Try again.",
  "why.insufficient.weak_trait": "This alone says too little. Type the phrase as well.",
  "why.insufficient.coarse_timer":
    "This browser’s clock is too coarse, perhaps to guard against fingerprinting. Allow exact timers for this site.",

  "problem.motion_denied":
    "The wallet may not use the motion sensor. Allow it in the browser’s settings for this site.",
  "problem.motion_missing": "No motion sensor was found, so a walk cannot be recorded here.",
  "problem.walk_interrupted":
    "The wallet went out of sight, so the recording was dropped. Go back, and try again with the screen on.",
};
