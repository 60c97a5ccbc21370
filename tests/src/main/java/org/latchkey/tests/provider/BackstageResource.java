package org.latchkey.tests.provider;

import jakarta.ws.rs.Consumes;
import jakarta.ws.rs.GET;
import jakarta.ws.rs.POST;
import jakarta.ws.rs.PUT;
import jakarta.ws.rs.Path;
import jakarta.ws.rs.PathParam;
import jakarta.ws.rs.Produces;
import jakarta.ws.rs.core.MediaType;
import jakarta.ws.rs.core.Response;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.ResultSet;
import java.sql.SQLException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.keycloak.common.util.Time;
import org.keycloak.connections.jpa.JpaConnectionProvider;
import org.keycloak.exportimport.util.ExportUtils;
import org.keycloak.models.KeycloakSession;
import org.keycloak.models.RealmModel;
import org.keycloak.models.RealmProvider;
import org.keycloak.representations.idm.RealmRepresentation;

/** What a test needs from inside the server, whichever way that runs: its clock and its stores. */
@Produces(MediaType.APPLICATION_JSON)
public final class BackstageResource {
  /** SQL with a value for each of its question marks. */
  public record Statement(String sql, List<Object> parameters) {}

  private final KeycloakSession session;

  BackstageResource(KeycloakSession session) {
    this.session = session;
  }

  @PUT
  @Path("clock/{seconds}")
  public void setClockOffset(@PathParam("seconds") int seconds) {
    Time.setOffset(seconds);
  }

  /** Takes a key of the single-use store for an hour, to show that its expiry obeys the offset. */
  @POST
  @Path("claims/{key}")
  public boolean claim(@PathParam("key") String key) {
    return session.singleUseObjects().putIfAbsent("latchkey-test:" + key + ":claim", 3600);
  }

  /** What {@code kc.sh export} writes for this realm, users and secrets included. */
  @GET
  @Path("export")
  public RealmRepresentation export() {
    String id = session.getContext().getRealm().getId();
    // A partial export strips the secrets from the cached components that exports read.
    RealmModel uncached = session.getProvider(RealmProvider.class).getRealm(id);
    return ExportUtils.exportRealm(session, uncached, true, true);
  }

  @POST
  @Path("sql")
  @Consumes(MediaType.APPLICATION_JSON)
  public Response execute(Statement statement) {
    return session
        .getProvider(JpaConnectionProvider.class)
        .getEntityManager()
        .callWithConnection((Connection connection) -> execute(connection, statement));
  }

  private Response execute(Connection connection, Statement statement) {
    try (PreparedStatement prepared = connection.prepareStatement(statement.sql())) {
      for (int i = 0; i < statement.parameters().size(); i++) {
        prepared.setObject(i + 1, statement.parameters().get(i));
      }
      return Response.ok(prepared.execute() ? rows(prepared.getResultSet()) : List.of()).build();
    } catch (SQLException e) {
      session.getTransactionManager().setRollbackOnly();
      return Response.status(400).entity(Map.of("error", String.valueOf(e.getMessage()))).build();
    }
  }

  /** As text under lower-case names, which is alike in PostgreSQL and H2. */
  private static List<Map<String, String>> rows(ResultSet result) throws SQLException {
    var rows = new ArrayList<Map<String, String>>();
    var columns = result.getMetaData();
    while (result.next()) {
      var row = new LinkedHashMap<String, String>();
      for (int i = 1; i <= columns.getColumnCount(); i++) {
        row.put(columns.getColumnLabel(i).toLowerCase(Locale.ROOT), result.getString(i));
      }
      rows.add(row);
    }
    return rows;
  }
}
