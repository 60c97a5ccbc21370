package org.latchkey.login.handoff;

import jakarta.ws.rs.DefaultValue;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.HeaderParam;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.core.HttpHeaders;
import jakarta.ws.rs.core.Response;
import java.net.URI;
import java.util.Optional;
import java.util.regex.Pattern;
import org.keycloak.headers.SecurityHeadersProvider;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.KeycloakUriInfo;
import org.keycloak.utils.KeycloakSessionUtil;

/**
 * Serves the web wallet. The path is outside every realm, so that no realm's cookies travel here
 * and all realms share one wallet.
 */
@Path(WalletPage.PATH)
public final class WalletPage {
  static final String PATH = "/latchkey/wallet/";

  private static final Pattern GZIP =
      Pattern.compile("(?i)(^|,) *+gzip *+(,|$|; *+q=(1|0\\.0*+[1-9]))");

  private static final Optional<WalletFiles> INSTALLED =
      WalletFiles.in(WalletPage.class.getClassLoader());

  @GET
  public Response page(
      @HeaderParam(HttpHeaders.ACCEPT_ENCODING) @DefaultValue("") String encodings,
      @HeaderParam(HttpHeaders.IF_NONE_MATCH) @DefaultValue("") String cached) {
    KeycloakUriInfo uri = KeycloakSessionUtil.getKeycloakSession().getContext().getUri();
    // The page names its files by relative URLs, which need the final slash.
    return uri.getDelegate().getRequestUri().getRawPath().endsWith("/")
        ? file("", encodings, cached)
        : Response.status(Response.Status.FOUND).header(HttpHeaders.LOCATION, "wallet/").build();
  }

  @GET
  @Path("{path: .+}")
  public Response file(
      @PathParam("path") String path,
      @HeaderParam(HttpHeaders.ACCEPT_ENCODING) @DefaultValue("") String encodings,
      @HeaderParam(HttpHeaders.IF_NONE_MATCH) @DefaultValue("") String cached) {
    KeycloakSession session = KeycloakSessionUtil.getKeycloakSession();
    // Keycloak would replace the wallet's policy with its own, which allows any script.
    session.getProvider(SecurityHeadersProvider.class).options().skipHeaders();
    WalletHosting hosting = HandOffResourceFactory.walletHosting(session);
    KeycloakUriInfo uri = session.getContext().getUri();
    // The second is the host that was asked, which may be a name for the wallet alone.
    Optional<URI> elsewhere =
        hosting.elsewhereThan(uri.getBaseUri(), uri.getDelegate().getBaseUri());
    if (elsewhere.isPresent()) {
      return refusal(Response.Status.GONE, "The wallet is at " + elsewhere.get());
    }
    if (INSTALLED.isEmpty()) {
      return refusal(
          Response.Status.NOT_FOUND,
          "This server has no web wallet. Please tell its administrator, who can add"
              + " latchkey-web-wallet.jar to"
              + " Keycloak's providers, or set wallet-url. The link works in the command-line"
              + " wallet: latchkey wallet open 'LINK'");
    }
    Optional<WalletFiles.File> file = INSTALLED.get().get(path);
    if (file.isEmpty()) {
      return refusal(Response.Status.NOT_FOUND, "The wallet has no such file.");
    }
    Response.ResponseBuilder response = send(file.get(), encodings, cached);
    INSTALLED.get().headers(hosting.frameAncestors()).forEach(response::header);
    return response.build();
  }

  private static Response.ResponseBuilder send(
      WalletFiles.File file, String encodings, String cached) {
    String tag = '"' + file.digest + '"';
    Response.ResponseBuilder response;
    if (cached.contains(tag)) {
      response = Response.notModified();
    } else if (GZIP.matcher(encodings).find() && file.gzipped.length < file.plain.length) {
      response = Response.ok(file.gzipped, file.type).header(HttpHeaders.CONTENT_ENCODING, "gzip");
    } else {
      response = Response.ok(file.plain, file.type);
    }
    // Weak, since both encodings have it.
    return response
        .header(HttpHeaders.ETAG, "W/" + tag)
        .header(HttpHeaders.VARY, HttpHeaders.ACCEPT_ENCODING);
  }

  private static Response refusal(Response.Status status, String sentence) {
    return Response.status(status)
        .entity(sentence + "\n")
        .type("text/plain; charset=utf-8")
        .header("Content-Security-Policy", "default-src 'none'; frame-ancestors 'none'")
        .header("X-Content-Type-Options", "nosniff")
        .header(HttpHeaders.CACHE_CONTROL, "no-store")
        .build();
  }
}
