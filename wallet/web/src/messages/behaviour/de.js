/** @type {typeof import("./en.js").default} */
export default {
  "behaviour.title": "Verhalten",
  "behaviour.explanation":
    "Dieser Server kann Diensten bestätigen, dass Sie selbst dieses Gerät bedienen. Er erkennt das an Ihrer Art zu tippen.",
  "behaviour.open": "Einrichten oder verwalten",
  "behaviour.teach": "Weiter anlernen",
  "behaviour.check": "Mich jetzt prüfen",

  "consent.title": "Am Tippen erkannt werden",
  "consent.lead": "Ohne Ihre Zustimmung wird nichts aufgezeichnet.",
  "consent.what": "Ihr Rhythmus, nie Ihre Worte",
  "consent.whatHint":
    "Sie tippen vorgegebene Wörter, und die Wallet misst, wann Sie jede Taste drücken und loslassen. Wischen und Gehen kommen nur auf Ihren Wunsch hinzu.",
  "consent.where": "Es geht an {name}",
  "consent.whereHint":
    "Dieser Server speichert ein Profil, das Sie erkennen kann. Dienste erfahren nur das Ergebnis. Die Wallet behält nichts.",
  "consent.when": "Nur solange die Wallet offen ist",
  "consent.whenHint": "Nie im Hintergrund oder in anderen Apps und Seiten.",
  "consent.lockOut": "Es kann dieses Gerät sperren",
  "consent.lockOutHint": "Das geschieht, wenn immer wieder anders getippt wird als von Ihnen.",
  "consent.erase": "Sie können es löschen",
  "consent.eraseHint": "Sofort, wenn Sie gerade erkannt wurden, sonst nach einer Wartezeit.",
  "consent.agree": "Zustimmen",

  "kept.lead": "Was {name} über Sie speichert.",
  "kept.since": "Was {name} seit dem {date} über Sie speichert.",
  "kept.none": "Nichts gespeichert",
  "kept.learning": "Lernt noch. Proben: {kept}, es fehlen: {missing}",
  "kept.ready": "Bereit. Proben: {kept}",
  "kept.verdictUntil": "Auf diesem Gerät, bis {time}",
  "trait.keystrokes": "Tippen",
  "trait.swipe": "Wischen",
  "trait.gait": "Gehen",

  "extras.heading": "Weitere Merkmale",
  "extras.explanation":
    "Wenn Sie möchten, ergänzen Sie, wie Ihr Finger über das Display gleitet oder wie sich das Telefon beim Gehen bewegt. Ihr Standort wird nicht erfasst. Der Server lernt beides nur, kurz nachdem er Sie erkannt hat.",
  "extras.everywhere": "Mein Wischen in dieser Wallet aufzeichnen",
  "extras.everywhereHint": "Nur solange sie offen ist. Es wird beim nächsten Tippen mitgesendet.",

  "erasure.heading": "Löschen",
  "erasure.explanation":
    "Das Profil wird sofort gelöscht, wenn Sie gerade erkannt wurden. Sonst gilt eine Wartezeit, damit ein Dieb es nicht durch sein eigenes ersetzen kann.",
  "erasure.do": "Profil löschen",
  "erasure.title": "Ihr Profil löschen?",
  "erasure.warning":
    "Dienste, die diese Prüfung verlangen, weisen Sie ab, bis Sie sie wieder einrichten.",
  "erasure.done": "Ihr Profil wurde gelöscht.",
  "erasure.announced": "Die Löschung ist vorgemerkt. Bis dahin können Sie sie zurücknehmen.",
  "erasure.waiting":
    "Das Profil wird gelöscht: {time}. Soll es sofort sein, bestehen Sie eine Prüfung und löschen Sie erneut. Wenn Sie das nicht veranlasst haben, behalten Sie es.",
  "erasure.keep": "Profil behalten",
  "erasure.cancelled": "Das Profil bleibt.",

  "check.title": "{service} fragt, ob Sie es sind",
  "check.task": "Tippen Sie {times}-mal „{phrase}“",
  "check.taskHint": "Gesendet wird nur der Rhythmus. Der Dienst erfährt nur das Ergebnis.",
  "check.withSwipes": "Ihr Wischen in dieser Wallet wird mitgesendet.",
  "check.start": "Jetzt tippen",
  "check.notPassed":
    "Die Prüfung ist nicht bestanden. Kehren Sie zur Seite zurück, die gefragt hat.",
  "check.setUp": "Einrichten",

  "recording.count": "{done} von {all}",
  "recording.send": "Senden",

  "typing.title": "Tippen Sie diese Wörter",
  "typing.lead": "In Ihrem üblichen Tempo und immer auf derselben Art von Tastatur.",
  "typing.keyboard": "Tastatur",
  "typing.layout": "qwertzuiop asdfghjkl yxcvbnm",
  "typing.space": "Leerzeichen",
  "typing.typo": "Vertippt. Beginnen Sie wieder mit dem ersten Wort.",
  "typing.pause": "Das war unterbrochen. Tippen Sie die Wörter in einem Zug.",

  "swiping.title": "Wischen aufzeichnen",
  "swiping.lead": "Wischen Sie wie beim Scrollen oder Blättern.",
  "swiping.pad": "Hier wischen",
  "swiping.notOne": "Das war kein Wischen. Ziehen Sie einen Finger weiter und zügig.",

  "walking.title": "Gehen aufzeichnen",
  "walking.lead":
    "Lassen Sie das Display an, stecken Sie das Telefon ein und gehen Sie gut eine Minute lang wie gewohnt.",
  "walking.count": "{done} von {all} Sekunden",
  "walking.done": "Das genügt. Sie können es jetzt senden.",

  "verdict.enrolled": "In Ihr Profil aufgenommen",
  "verdict.match": "Sie wurden erkannt",
  "verdict.mismatch": "Sie wurden nicht erkannt",
  "verdict.insufficient": "Zu wenig Anhaltspunkte",
  "why.enrolled": "Diese Aufzeichnung diente dem Lernen und wurde nicht bewertet.",
  "why.match": "Das passte zu Ihrem Profil.",
  "why.mismatch":
    "Das passte nicht zu Ihrem Profil. Nehmen Sie dieselbe Tastatur wie beim Anlernen: Weitere Fehlversuche können dieses Gerät sperren.",
  "why.insufficient": "Das Ergebnis war nicht eindeutig. Versuchen Sie es noch einmal.",
  "why.insufficient.no_profile":
    "Es gibt noch kein Profil zum Vergleichen. Lernen Sie zuerst Ihr Tippen an.",
  "why.insufficient.new_trait":
    "Der Server lernt Neues nur, kurz nachdem er Sie erkannt hat. Bestehen Sie eine Prüfung und zeichnen Sie dies erneut auf.",
  "why.insufficient.too_few": "Die Aufzeichnung war zu kurz. Versuchen Sie es noch einmal.",
  "why.insufficient.weak_trait": "Das allein sagt zu wenig. Tippen Sie auch die Wörter.",
  "why.insufficient.coarse_timer":
    "Die Uhr dieses Browsers ist zu grob, vielleicht zum Schutz vor Fingerprinting. Erlauben Sie dieser Seite genaue Zeitmessung.",

  "problem.motion_denied":
    "Die Wallet darf den Bewegungssensor nicht nutzen. Erlauben Sie es in den Browser-Einstellungen für diese Seite.",
  "problem.motion_missing":
    "Es wurde kein Bewegungssensor gefunden. Gehen lässt sich hier nicht aufzeichnen.",
  "problem.walk_interrupted":
    "Die Wallet war nicht mehr zu sehen, daher wurde die Aufzeichnung verworfen. Gehen Sie zurück und versuchen Sie es mit eingeschaltetem Display.",
};
