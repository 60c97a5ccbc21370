package org.latchkey.login.text;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.text.MessageFormat;
import java.util.Locale;
import java.util.Optional;
import java.util.Properties;
import org.jspecify.annotations.Nullable;
import org.keycloak.common.util.StringPropertyReplacer;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.UserModel;
import org.keycloak.theme.Theme;

/** The log-in theme's messages in the user's language, with the realm's overrides. */
public final class Wording {
  private final Properties messages;
  private final Locale locale;

  public Wording(Properties messages, Locale locale) {
    this.messages = messages;
    this.locale = locale;
  }

  public static Wording of(KeycloakSession session, @Nullable UserModel user) {
    return in(session.getContext().resolveLocale(user), session);
  }

  /** The realm's default language, if this is another. No visitor can choose that one. */
  public Optional<Wording> realmsOwn(KeycloakSession session) {
    RealmModel realm = session.getContext().getRealm();
    return Optional.ofNullable(realm.getDefaultLocale())
        .filter(tag -> realm.isInternationalizationEnabled())
        .map(Locale::forLanguageTag)
        .filter(own -> !own.getLanguage().equals(locale.getLanguage()))
        .map(own -> in(own, session));
  }

  private static Wording in(Locale locale, KeycloakSession session) {
    try {
      Theme theme = session.theme().getTheme(Theme.Type.LOGIN);
      return new Wording(
          theme.getEnhancedMessages(session.getContext().getRealm(), locale), locale);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public String format(String key, Object... arguments) {
    return new MessageFormat(messages.getProperty(key, key), locale).format(arguments);
  }

  /** The message, if the theme or the realm has one of that name. */
  public Optional<String> find(String key) {
    return messages.containsKey(key) ? Optional.of(format(key)) : Optional.empty();
  }

  /** An admin's label, in which <code>${key}</code> stands for a message. */
  public String label(String text) {
    // Messages are MessageFormat patterns, in which an apostrophe is doubled.
    return StringPropertyReplacer.replaceProperties(
        text, key -> messages.getProperty(key, key).replace("''", "'"));
  }
}
