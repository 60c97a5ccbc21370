/** @type {typeof import("./en.js").default} */
export default {
  "app.name": "Latchkey-Wallet",

  "action.back": "Zurück",
  "action.cancel": "Abbrechen",
  "action.continue": "Weiter",
  "action.done": "Fertig",
  "action.home": "Zur Wallet",
  "action.leave": "Nicht jetzt",
  "action.refuse": "Ablehnen",
  "action.retry": "Erneut versuchen",

  "welcome.title": "Ihr Schlüssel zum Anmelden",
  "welcome.lead": "Mit dieser Wallet brauchen Sie kein Passwort.",
  "welcome.start": "Mit einem Code beginnen",
  "welcome.startHint":
    "Registrieren Sie sich bei einem Dienst und scannen Sie den QR-Code, oder öffnen Sie den Link in Ihrer Einladung.",
  "welcome.prove": "Nur das Nötige zeigen",
  "welcome.proveHint": "Weisen Sie etwa Ihr Alter nach, ohne Ihren Namen zu nennen.",
  "welcome.locked": "Sie bestätigen alles",
  "welcome.lockedHint":
    "Ihre Schlüssel bleiben auf diesem Gerät, hinter Ihrer Displaysperre oder einer PIN.",

  "home.title": "Ihre Konten",
  "home.scan": "Code scannen",
  "home.type": "Code eingeben",

  "scan.title": "Code scannen",
  "scan.lead": "Richten Sie die Kamera auf den QR-Code.",
  "scan.typeInstead": "Code eingeben",

  "code.title": "Code eingeben",
  "code.lead": "Der Kurzcode steht unter dem QR-Code. Sie können auch einen Link einfügen.",
  "code.label": "Code oder Link",
  "code.server": "Woher stammt der Code?",
  "code.elsewhere": "Ein anderer Server",
  "code.address": "Adresse des Servers",
  "code.addressHint": "Die Seite zeigt sie neben dem Code.",

  "request.opening": "Anfrage wird geöffnet",
  "request.signed": "Was Sie bestätigen",
  "request.as": "Als {user}",
  "request.whichAccount": "Mit welchem Konto?",
  "request.caution": "Bestätigen Sie nur, was Sie gerade selbst begonnen haben.",
  "request.server": "Ihre Antwort geht an",
  "request.unknownServer": "Dieser Server ist Ihrer Wallet neu:",

  "login.title": "Bei {service} anmelden?",
  "login.approve": "Anmelden",
  "login.done": "Bei {service} angemeldet",
  "approval.title": "Diese Änderung bestätigen?",
  "approval.approve": "Bestätigen",
  "approval.done": "Änderung bestätigt",
  "noAccount.title": "Kein Konto für diese Anfrage",
  "noAccount.elsewhere":
    "Jeder Browser und die installierte App können eine eigene Wallet haben. Wenn Sie Ihre woanders eingerichtet haben, öffnen Sie den Code dort.",

  "done.goesOn": "Auf der Seite, die gefragt hat, geht es von selbst weiter.",
  "done.switchBack": "Schließen Sie diesen Tab, um zur Seite zurückzukehren, die gefragt hat.",
  "refused.title": "Sie haben abgelehnt",
  "refused.lead": "Es wurde nichts bestätigt oder gezeigt.",

  "enrolment.title": "Dieses Gerät einrichten?",
  "enrolment.lead": "Sie melden sich damit künftig als {user} bei {realm} an.",
  "enrolment.deviceName": "Name dieses Geräts",
  "enrolment.deviceNameHint": "Für Ihre Geräteliste.",
  "enrolment.approve": "Einrichten",
  "enrolment.done": "Das Gerät ist bereit",
  "enrolment.doneLead": "Mit „{device}“ können Sie sich jetzt als {user} anmelden.",
  "device.phone": "Handy",
  "device.computer": "Computer",
  "ownLink.question": "Haben Sie diesen Link selbst auf Ihrem eigenen Gerät erstellt?",
  "ownLink.no": "Nein, oder ich weiß es nicht",
  "ownLink.noHint":
    "Wer ihn erstellt hat, kennt das Geheimnis darin und kann die Pseudonyme dieses Kontos nutzen. Ihre anderen Konten bleiben getrennt.",
  "ownLink.yes": "Ja, er ist von mir",
  "ownLink.yesHint":
    "Sein Geheimnis kann auch Ihren anderen Konten dienen, sodass Sie deren Nachweise gemeinsam zeigen können.",

  "lock.title": "Wallet sichern",
  "lock.explanation":
    "Jede Bestätigung braucht dann Ihren Fingerabdruck, Ihr Gesicht oder Ihren Displaycode. Zum Einrichten speichert Ihr Gerät einen Passkey und fragt Sie zweimal.",
  "lock.useScreenLock": "Displaysperre verwenden",
  "lock.usePin": "PIN verwenden",
  "lock.pinInstead":
    "Die Displaysperre dieses Geräts kann keine Wallet schützen, daher ist eine PIN nötig.",
  "lock.passkeyName": "Wallet-Sperre (nicht zum Anmelden)",
  "pin.title": "Wallet entsperren",
  "pin.label": "PIN",
  "pin.unlock": "Entsperren",
  "newPin.title": "PIN wählen",
  "newPin.explanation":
    "Sie brauchen sie für jede Bestätigung, und niemand kann sie für Sie zurücksetzen.",
  "newPin.hint":
    "Mindestens {min} Zeichen. Ein paar Wörter sind viel schwerer zu erraten als Ziffern.",
  "newPin.again": "PIN wiederholen",
  "newPin.set": "PIN festlegen",

  "progress.unlocking": "Wird entsperrt …",
  "progress.contacting": "Server wird kontaktiert …",
  "progress.checking": "Aussteller wird geprüft …",
  "progress.receiving": "Nachweise werden empfangen …",
  "progress.proving": "Nachweis wird berechnet …",
  "progress.sending": "Antwort wird gesendet …",

  "update.title": "Zuerst eine Aktualisierung holen?",
  "update.lead":
    "{origin} bittet um einen Nachweis. Bevor Sie antworten können, muss die Wallet dort eine Aktualisierung holen.",
  "update.caution":
    "Dieser Server erfährt dadurch, dass Sie einen verlangten Nachweis haben und länger nicht benutzt haben. Fahren Sie nur fort, wenn Sie das selbst begonnen haben. Was Sie zeigen, entscheiden Sie danach.",
  "update.approve": "Aktualisieren",

  "showing.title": "{service} das zeigen?",
  "showing.approve": "Zeigen",
  "showing.done": "{service} hat den Nachweis erhalten",
  "showing.again":
    "Noch wurde nichts gesendet. Die Wallet ist jetzt entsperrt, und genau das würde gezeigt. Bitte prüfen Sie es.",
  "showing.foreign":
    "Dieses Konto kam über einen Link, den Sie nicht als Ihren eigenen bestätigt haben. Wer ihn erstellt hat, kann dieselben Pseudonyme zeigen und so auf alles zugreifen, wofür Sie sie nutzen.",
  "showing.owner": "Aus dem Konto {user} bei {realm}",
  "showing.ownerHint": "Der Kontoname wird nicht gesendet.",
  "showing.account": "{user} bei {realm}",
  "showing.learn": "Das wird sichtbar",
  "showing.sealedValue": "So, wie es in Ihrem Nachweis steht",
  "showing.anonymous": "Kein Pseudonym",
  "showing.anonymousHint": "Nur an dem, was hier steht, könnte man Sie wiedererkennen.",
  "showing.recognisable": "Ein Pseudonym für diesen Dienst",
  "showing.recognisableHint":
    "Man erkennt Sie wieder, wann immer dieser Server unter derselben Client-ID fragt.",
  "showing.formerService":
    "Diese Client-ID stand zuletzt für {name} unter {host}. Sie würden das Pseudonym preisgeben, das Sie dort haben.",
  "showing.holding": "Sie haben „{name}“ von {issuer}",
  "showing.expiry.idemix": "gültig bis {date}, wie alle aus jener Woche",
  "showing.expiry.u-prove": "gültig bis {date}, wie alle von jenem Tag",
  "showing.onePerson": "Diese Nachweise gehören derselben Person",
  "showing.passedOver": "Sie übergehen, was bevorzugt wird",
  "showing.wanted": "„{name}“ von {issuer}",
  "showing.how": "Art des Nachweises",
  "showing.whose": "Wessen Nachweise?",
  "showing.otherWay": "Warum es keine andere Art des Nachweises gibt",
  "showing.recipients": "Wer fragt",
  "showing.clientId": "Client-ID {id}",
  "showing.verifier":
    "Prüft den Nachweis. Name und Adresse des Dienstes sind Angaben dieses Servers.",
  "showing.theirWords": "Die Anfrage in den Worten des Servers",
  "stack.idemix": "Wiederverwendbar",
  "stack.idemix.name": "Idemix",
  "stack.idemix.hint": "Hält Daten und Zahlen verborgen und gilt beliebig oft.",
  "stack.u-prove": "Einmalig",
  "stack.u-prove.name": "U-Prove",
  "stack.u-prove.hint": "Schneller, verbraucht aber eines von wenigen kurzlebigen Tickets.",

  "bound.age.atLeast": "Sie sind mindestens {years}",
  "bound.age.atMost": "Sie sind höchstens {years}",
  "bound.date.atLeast": "{attribute}: {value} oder später",
  "bound.date.atMost": "{attribute}: {value} oder früher",
  "bound.number.atLeast": "{attribute}: mindestens {value}",
  "bound.number.atMost": "{attribute}: höchstens {value}",

  "lacking.title": "Sie können nicht zeigen, was {service} verlangt",
  "lacking.lead": "Wenn Sie ablehnen, erfährt niemand den Grund.",
  "lacking.where":
    "Danach können Sie in dieser Wallet Nachweise holen, unter dem Konto {user} bei {realm}.",
  "lacking.timing":
    "Warten Sie dann etwas: Wenn Sie einen Nachweis gleich nach dem Abholen zeigen, können die beiden Zeitpunkte auf Sie schließen lassen.",
  "obstacle.missing": "Sie haben keinen Nachweis „{name}“.",
  "obstacle.expired": "Ihr Nachweis „{name}“ ist abgelaufen.",
  "obstacle.revoked": "Ihr Nachweis „{name}“ wurde widerrufen.",
  "obstacle.no_tokens": "Die Tickets Ihres Nachweises „{name}“ sind aufgebraucht.",
  "obstacle.not_true": "Ihr Nachweis „{name}“ erfüllt das Verlangte nicht.",
  "obstacle.absent_attribute": "In Ihrem Nachweis „{name}“ fehlt eine verlangte Angabe.",
  "obstacle.key_not_accepted":
    "Dieser Server akzeptiert diese Ausgabe Ihres Nachweises „{name}“ nicht.",
  "obstacle.no_revocation_data":
    "Dieser Server kann derzeit nicht prüfen, ob Ihr Nachweis „{name}“ noch gilt. Versuchen Sie es später.",
  "obstacle.asked": "Verlangt: {what}",
  "obstacle.issuer": "Ausgestellt von {issuer}",

  "credential.identity": "Identität",
  "credential.student": "Studium",
  "attribute.given_name": "Vorname",
  "attribute.family_name": "Nachname",
  "attribute.birthdate": "Geburtsdatum",
  "attribute.nationality": "Staatsangehörigkeit",
  "attribute.student": "Immatrikuliert",
  "value.ageOver": "Mindestens {years} Jahre alt",
  "value.true": "ja",
  "value.false": "nein",

  "credentials.heading": "Nachweise",
  "credentials.none":
    "Noch keine. Mit einem Nachweis belegen Sie etwas über sich, ohne zu sagen, wer Sie sind.",
  "credentials.fetch": "Nachweise holen",
  "credentials.renew": "Neu holen",
  "credentials.reveal": "Angaben ansehen",
  "state.valid": "gültig bis {date}",
  "state.tokens": "noch {count}, gültig bis {date}",
  "state.expired": "abgelaufen am {date}",
  "state.revoked": "widerrufen",
  "state.used_up": "aufgebraucht",
  "receipt.received": "„{name}“ ist jetzt in Ihrer Wallet.",
  "receipt.nothing": "Der Server hat derzeit keinen Nachweis für Sie.",
  "receipt.notOffered": "„{name}“ wurde nicht angeboten. Der Server sagt:",
  "newSecret.title": "Ohne das Geheimnis des Kontos fortfahren?",
  "newSecret.explanation":
    "Tun Sie das nur, wenn keines Ihrer Geräte es hat und die Administration es für Sie zurückgesetzt hat. Dienste, die Sie unter einem Pseudonym kannten, erkennen Sie dann nicht mehr.",
  "newSecret.do": "Neues Geheimnis verwenden",

  "account.unconfirmed":
    "Der Server hat dieses Gerät noch nicht bestätigt. Melden Sie sich an oder sehen Sie alle Geräte an, um zu erfahren, ob es eingerichtet wurde.",
  "account.interrupted":
    "Das Abholen der Nachweise wurde unterbrochen. Nichts ist verloren: Holen Sie sie erneut.",
  "account.secretForeign":
    "Das Geheimnis aus dem Link dient nur diesem Konto. Seine Nachweise lassen sich daher nicht gemeinsam mit anderen zeigen.",

  "devices.heading": "Geräte",
  "devices.show": "Alle Geräte ansehen",
  "devices.current": "Dieses Gerät",
  "devices.blocked": "Gesperrt: womöglich kopiert oder gestohlen",
  "devices.added": "Hinzugefügt am {date}",
  "devices.lastUsed": "Zuletzt benutzt am {date}",
  "devices.neverUsed": "Nie benutzt",
  "devices.hardware": "Hält seinen Schlüssel in Hardware",
  "addDevice.title": "Gerät hinzufügen",
  "addDevice.lead": "Öffnen Sie diese Wallet auf Ihrem anderen Gerät und scannen Sie den Code.",
  "addDevice.qrCode": "QR-Code, der ein Gerät hinzufügt",
  "addDevice.warning":
    "Behalten Sie ihn für sich: Wer ihn zuerst öffnet, kann sich als {user} anmelden. Er gilt einmal, bis {time}.",
  "addDevice.link": "Dasselbe als Link",
  "addDevice.copy": "Link kopieren",
  "addDevice.copied": "Kopiert",
  "remove.do": "Entfernen",
  "remove.title": "„{device}“ entfernen?",
  "remove.other": "Es kann sich dann nicht mehr bei diesem Konto anmelden.",
  "remove.current": "Diese Wallet verwirft dann das Konto samt Schlüssel und Nachweisen.",
  "remove.last":
    "Das ist das letzte nutzbare Gerät des Kontos. Ohne es sind Sie womöglich ausgesperrt, bis die Administration Sie erneut einlädt.",
  "remove.done": "„{device}“ wurde entfernt",
  "forget.heading": "Nicht mehr in Gebrauch?",
  "forget.explanation":
    "Wenn dieses Gerät woanders entfernt wurde oder es den Server nicht mehr gibt, kann die Wallet das Konto vergessen.",
  "forget.do": "Konto vergessen",
  "forget.title": "{user} vergessen?",
  "forget.warning":
    "Wenn der Server dieses Gerät nicht mehr kennt, werden Schlüssel und Nachweise hier gelöscht.",
  "forget.forceTitle": "Trotzdem vergessen?",
  "forget.forceWarning":
    "{origin} hat nicht bestätigt, dass dieses Gerät entfernt ist. Sein Schlüssel ist vielleicht Ihr einziger Zugang und lässt sich nicht wiederherstellen.",
  "forget.force": "Schlüssel löschen",
  "forget.done": "Die Wallet hat {user} vergessen",

  "settings.title": "Einstellungen",
  "settings.language": "Sprache",
  "settings.automatic": "Wie im Browser",
  "settings.lock": "Sperre",
  "settings.lock.pin": "Eine PIN",
  "settings.lock.pin.hint":
    "Wer die Daten dieses Browsers kopiert, kann in Ruhe PINs durchprobieren. Ein Satz oder die Displaysperre ist sicherer als Ziffern.",
  "settings.lock.screen-lock": "Ihre Displaysperre",
  "settings.lock.screen-lock.hint":
    "Sie nutzt einen Passkey auf diesem Gerät. Wenn Sie ihn löschen, lässt sich die Wallet nie mehr öffnen.",
  "settings.changeLock": "Sperre ändern",
  "settings.lockChanged": "Die Sperre wurde geändert",
  "storage.heading": "Die Wallet behalten",
  "storage.kept": "Der Browser behält die Wallet auch bei knappem Speicher.",
  "storage.low_space": "Der Browser kann die Wallet löschen, wenn der Speicher knapp wird.",
  "storage.seven_days":
    "Dieser Browser löscht die Wallet nach sieben Tagen ohne Besuch, außer sie liegt auf dem Home-Bildschirm.",
  "storage.separate_app":
    "Auf diesem Gerät haben die App auf dem Home-Bildschirm und der Browser je eine eigene Wallet.",
  "storage.framed": "Innerhalb einer anderen Seite kann dies eine eigene, kurzlebige Wallet sein.",
  "storage.always":
    "Sie geht verloren, wenn Sie die Websitedaten löschen oder ein privates Fenster schließen.",
  "storage.advice":
    "Fügen Sie jedem Konto ein zweites Gerät hinzu, damit Sie nie ausgesperrt sind.",
  "storage.keep": "Browser bitten, sie zu behalten",
  "install.heading": "Installieren",
  "install.why":
    "Auf dem Startbildschirm ist die Wallet schnell zur Hand und wird seltener gelöscht.",
  "install.how": "Wählen Sie im Menü Ihres Browsers „Installieren“ oder „Zum Home-Bildschirm“.",
  "install.done": "Die Wallet ist auf diesem Gerät installiert.",
  "install.do": "Wallet installieren",
  "erase.heading": "Neu beginnen",
  "erase.explanation":
    "Wenn Sie PIN oder Passkey verloren haben, löschen Sie die Wallet und fügen Sie dieses Gerät von einem anderen aus neu hinzu.",
  "erase.do": "Wallet löschen",
  "erase.title": "Wallet löschen?",
  "erase.warning":
    "Alle Schlüssel und Nachweise auf diesem Gerät werden endgültig gelöscht. Sie verlieren den Zugang zu jedem Konto, das kein anderes Gerät hat.",
  "erase.done": "Die Wallet wurde gelöscht",

  "unsupported.title": "Die Wallet läuft hier nicht",
  "problem.title": "Das hat nicht geklappt",
  "problem.expiredTitle": "Dieser Code ist abgelaufen",

  "problem.old_browser":
    "Dieser Browser ist zu alt für die Wallet. Aktualisieren Sie ihn oder öffnen Sie diese Adresse in einem aktuellen.",
  "problem.camera_denied":
    "Die Wallet darf die Kamera nicht nutzen. Erlauben Sie es in den Browser-Einstellungen für diese Seite oder geben Sie den Code ein.",
  "problem.camera_missing": "Es wurde keine Kamera gefunden. Geben Sie den Code stattdessen ein.",
  "problem.camera_failed":
    "Die Kamera ist nicht verfügbar. Schließen Sie andere Apps, die sie nutzen, oder geben Sie den Code ein.",
  "problem.no_code": "Geben Sie den Kurzcode ein oder fügen Sie einen Link ein.",
  "problem.no_server": "Geben Sie an, von welchem Server der Code stammt.",
  "problem.bad_code":
    "Dieser Code ist dort unbekannt. Prüfen Sie Code und Server oder holen Sie auf der Seite einen neuen Code.",
  "problem.link_not_kept":
    "Der Link könnte ein Geheimnis enthalten und wurde deshalb beim Neuladen nicht behalten. Scannen oder öffnen Sie ihn erneut.",
  "problem.pins_differ": "Die beiden PINs sind verschieden. Geben Sie zweimal dieselbe ein.",
  "problem.lock_not_set":
    "Die Displaysperre wurde nicht eingerichtet. Versuchen Sie es erneut oder wählen Sie eine PIN.",
  "problem.still_enrolled":
    "Das Konto hat dieses Gerät noch, daher wurde nichts gelöscht. Entfernen Sie es stattdessen in der Geräteliste.",
  "problem.not_copied":
    "Der Browser hat das Kopieren nicht erlaubt. Markieren und kopieren Sie den Link selbst.",
  "problem.not_kept":
    "Der Browser hat nicht zugestimmt. Wenn die Wallet installiert ist, tut er es eher.",

  "problem.bad_link": "Dieser Link ist nicht lesbar. Scannen Sie den Code erneut.",
  "problem.bad_link.foreign":
    "Das ist kein Latchkey-Code. Nehmen Sie den von der Anmeldeseite oder aus Ihrer Einladung.",
  "problem.bad_link.damaged":
    "Dieser Link ist unvollständig oder verändert. Kopieren Sie ihn ganz oder scannen Sie den Code erneut.",
  "problem.bad_link.insecure":
    "Die Adresse dieses Servers ist unverschlüsselt, daher ruft die Wallet sie nicht auf. Fragen Sie nach einer mit https.",
  "problem.no_account":
    "Diese Wallet hat kein Konto bei {origin}. Wenn Sie die Adresse kennen, registrieren Sie sich dort oder nehmen Sie ein Gerät, das eines hat. Sonst lehnen Sie ab.",
  "problem.other_account":
    "Diese Anfrage gilt einem anderen Konto bei {origin}. Nehmen Sie ein Gerät dieses Kontos.",
  "problem.ambiguous": "Wählen Sie zuerst ein Konto.",
  "problem.no_device": "Das Konto hat dieses Gerät nicht mehr. Sehen Sie die Liste erneut an.",
  "problem.bad_device_name": "Geben Sie dem Gerät einen einzeiligen Namen mit 1 bis {max} Zeichen.",
  "problem.already_enrolled":
    "Dies ist schon ein Gerät von {username} bei {realmName}. Öffnen Sie den Link auf dem Gerät, das Sie hinzufügen möchten.",
  "problem.unsupported":
    "{origin} verlangt etwas, das diese Wallet nicht kann. Nehmen Sie ein anderes Gerät oder fragen Sie die Administration des Servers.",
  "problem.no_credentials":
    "{origin} stellt keine Nachweise aus. Anmelden können Sie sich mit diesem Konto trotzdem.",
  "problem.unreachable":
    "{origin} ist nicht erreichbar. Prüfen Sie Ihre Verbindung und versuchen Sie es erneut.",
  "problem.unreachable.kept":
    "Von {origin} kam keine Antwort. Die Wallet hat das Konto behalten: Melden Sie sich an, sobald Sie online sind, um zu sehen, ob es eingerichtet wurde.",
  "problem.bad_reply":
    "Die Wallet versteht die Antwort von {origin} nicht. Versuchen Sie es später oder informieren Sie die Administration des Servers.",
  "problem.bad_reply.kept":
    "Die Wallet versteht die Antwort von {origin} nicht. Sie hat das Konto behalten: Melden Sie sich an, um zu sehen, ob es eingerichtet wurde.",
  "problem.not_as_published":
    "{origin} hat einen Nachweis „{name}“ angeboten, über den man Sie verfolgen könnte. Die Wallet hat ihn abgelehnt. Versuchen Sie es später oder informieren Sie die Administration.",
  "problem.no_secret":
    "Das Geheimnis des Kontos ist nicht angekommen: Dieses Gerät kann sich anmelden, erhält aber keine Nachweise. Entfernen Sie es und fügen Sie es mit dem ganzen Link neu hinzu.",
  "problem.locked": "Die Wallet hat sich gesperrt. Versuchen Sie es erneut.",
  "problem.cannot_load":
    "Ein Teil der Wallet ließ sich nicht laden. Prüfen Sie Ihre Verbindung und laden Sie die Seite neu.",
  "problem.closed": "Das wurde unterbrochen. Versuchen Sie es erneut.",
  "problem.internal":
    "In der Wallet ist etwas schiefgegangen. Laden Sie die Seite neu und versuchen Sie es erneut.",

  "problem.expired":
    "Er ist verfallen oder wurde schon benutzt. Holen Sie auf der Seite einen neuen Code oder bitten Sie um einen neuen Link.",
  "problem.too_many_attempts":
    "Es gab zu viele Versuche. Warten Sie ein paar Minuten und versuchen Sie es erneut.",
  "problem.not_accepted":
    "{origin} hat die Antwort nicht angenommen. Holen Sie einen neuen Code und versuchen Sie es erneut.",
  "problem.unknown_key":
    "{origin} kennt dieses Gerät nicht mehr. Fügen Sie es von einem anderen Gerät aus neu hinzu oder vergessen Sie das Konto.",
  "problem.key_blocked":
    "Dieses Gerät ist gesperrt, weil es offenbar kopiert oder gestohlen wurde. Nehmen Sie ein anderes Gerät oder bitten Sie um eine Einladung.",
  "problem.locked_out":
    "{origin} hat dieses Gerät gesperrt, weil das Verhalten nicht zum Profil passte. Nehmen Sie ein anderes Gerät oder bitten Sie um eine Einladung.",
  "problem.account_disabled":
    "Dieses Konto ist deaktiviert. Fragen Sie die Administration von {origin}.",
  "problem.not_allowed": "{origin} erlaubt das nicht. Die Administration kann weiterhelfen.",
  "problem.wrong_secret":
    "Die Nachweise des Kontos gehören zu einem Geheimnis auf einem anderen Gerät. Entfernen Sie dieses Gerät und fügen Sie es von dort hinzu, oder fragen Sie die Administration.",
  "problem.wrong_secret.earlierSecret":
    "Die Nachweise des Kontos gehören zu einem anderen Geheimnis, vielleicht einem früheren dieser Wallet. Entfernen Sie dieses Gerät und bitten Sie um eine Einladung.",
  "problem.refused":
    "{origin} hat abgelehnt. Versuchen Sie es mit einem neuen Code oder fragen Sie die Administration.",

  "problem.wrong_pin": "Das ist nicht die PIN. Versuchen Sie es erneut.",
  "problem.pin_too_short": "Diese PIN ist zu kurz. Wählen Sie eine längere.",
  "problem.pin_too_long": "Das ist zu lang für eine PIN. Geben Sie eine kürzere ein.",
  "problem.wrong_passkey":
    "Dieser Passkey öffnet die Wallet nicht. Versuchen Sie es mit dem der Wallet.",
  "problem.screen_lock_cancelled":
    "Die Wallet wurde nicht entsperrt. Versuchen Sie es erneut. Falls ihr Passkey gelöscht wurde, löschen Sie die Wallet in den Einstellungen.",
  "problem.screen_lock_unsupported":
    "Die Displaysperre kann die Wallet hier nicht öffnen. Prüfen Sie, ob sie eingeschaltet ist, und nehmen Sie den Browser, in dem Sie die Wallet eingerichtet haben.",
  "problem.screen_lock_failed": "Die Displaysperre hat nicht geantwortet. Versuchen Sie es erneut.",
  "problem.lock_changed":
    "Die Sperre der Wallet wurde in einem anderen Tab geändert. Versuchen Sie es erneut.",
  "problem.wallet_missing":
    "Die Wallet wurde aus diesem Browser gelöscht. Fügen Sie dieses Gerät von einem anderen aus oder per Einladung neu hinzu.",
  "problem.wallet_damaged":
    "Die gespeicherte Wallet ist beschädigt. Löschen Sie sie in den Einstellungen und fügen Sie dieses Gerät von einem anderen aus neu hinzu.",
  "problem.wallet_too_new":
    "Eine neuere Version hat diese Wallet gespeichert. Gehen Sie online, schließen Sie ihre anderen Tabs und laden Sie neu.",
  "problem.wallet_busy":
    "Die Wallet ist in einem anderen Tab beschäftigt. Schließen Sie ihn und versuchen Sie es erneut.",
  "problem.storage_full":
    "Auf diesem Gerät ist kein Platz zum Speichern der Wallet. Geben Sie Speicher frei und versuchen Sie es erneut.",
  "problem.storage_unavailable":
    "Der Browser lässt die Wallet nichts speichern. Erlauben Sie Daten für diese Seite oder verlassen Sie den privaten Modus.",
  "problem.out_of_memory":
    "Das Gerät hat zu wenig freien Arbeitsspeicher. Schließen Sie andere Tabs und Apps und versuchen Sie es erneut.",
  "problem.insecure_origin":
    "Diese Adresse ist unverschlüsselt. Öffnen Sie die Wallet unter einer Adresse, die mit https beginnt.",
};
