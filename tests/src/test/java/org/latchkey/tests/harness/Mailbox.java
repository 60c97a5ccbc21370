package org.latchkey.tests.harness;

import static org.awaitility.Awaitility.await;

import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import jakarta.mail.MessagingException;
import jakarta.mail.Multipart;
import jakarta.mail.Part;
import jakarta.mail.internet.MimeMessage;
import java.io.IOException;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.latchkey.tests.server.Machine;
import org.latchkey.tests.story.Realm;

/** A realm's SMTP server, on loopback, which keeps what it is sent. */
public final class Mailbox implements AutoCloseable {
  /** {@code text} and {@code html} are empty if the mail has no such part. */
  public record Mail(String to, String subject, String text, String html) {
    /** The first link in the plain text. */
    public String link() {
      return Pattern.compile("https?://\\S+")
          .matcher(text)
          .results()
          .map(MatchResult::group)
          .findFirst()
          .orElseThrow(() -> new AssertionError("No link in: " + text));
    }
  }

  private final Realm realm;
  private final GreenMail smtp;

  public Mailbox(Realm realm) {
    this.realm = realm;
    var setup = new ServerSetup(0, Machine.LOOPBACK, ServerSetup.PROTOCOL_SMTP).dynamicPort();
    setup.setServerStartupTimeout(60_000);
    smtp = new GreenMail(setup);
    smtp.start();
    int port = smtp.getSmtp().getPort();
    String host = realm.keycloak().server().hostFor(port);
    useServer(Map.of("host", host, "port", String.valueOf(port), "from", "realm@example.org"));
  }

  /** Everything received so far. */
  public List<Mail> all() {
    return Arrays.stream(smtp.getReceivedMessages()).map(Mailbox::read).toList();
  }

  /** The newest mail to an address; waits for one if there is none. */
  public Mail lastTo(String address) {
    List<Mail> mails =
        await("a mail to " + address)
            .atMost(Duration.ofSeconds(30))
            .until(
                () -> all().stream().filter(mail -> mail.to().equals(address)).toList(),
                found -> !found.isEmpty());
    return mails.get(mails.size() - 1);
  }

  @Override
  public void close() {
    try {
      useServer(Map.of());
    } finally {
      smtp.stop();
    }
  }

  private void useServer(Map<String, String> settings) {
    realm.admin().put("", Map.of("smtpServer", settings));
  }

  private static Mail read(MimeMessage message) {
    try {
      return new Mail(
          message.getAllRecipients()[0].toString(),
          message.getSubject(),
          content(message, "text/plain"),
          content(message, "text/html"));
    } catch (IOException | MessagingException e) {
      throw new AssertionError("The realm sent an unreadable mail", e);
    }
  }

  private static String content(Part part, String type) throws IOException, MessagingException {
    if (part.getContent() instanceof Multipart parts) {
      var content = new StringBuilder();
      for (int i = 0; i < parts.getCount(); i++) {
        content.append(content(parts.getBodyPart(i), type));
      }
      return content.toString();
    }
    return part.isMimeType(type) ? part.getContent().toString() : "";
  }
}
