package org.latchkey.sandbox.keycloak;

import com.google.auto.service.AutoService;
import jakarta.persistence.EntityManager;
import java.time.Instant;
import java.util.List;
import java.util.Optional;
import org.keycloak.connections.jpa.entityprovider.JpaEntityProviderFactory;
import org.keycloak.models.KeycloakSession;
import org.latchkey.login.Digests;
import org.latchkey.login.store.Tables;
import org.latchkey.sandbox.network.Shelf;

/** A realm's shelf in Keycloak's database. */
public final class DatabaseShelf implements Shelf {
  /** Declares the table. */
  @AutoService(JpaEntityProviderFactory.class)
  public static final class Schema extends Tables {
    public Schema() {
      super("lk-sandbox", List.of(ItemEntity.class));
    }
  }

  private final EntityManager database;
  private final String realmId;

  DatabaseShelf(KeycloakSession session, String realmId) {
    database = Tables.of(session);
    this.realmId = realmId;
  }

  void discardExpired(Instant now) {
    database
        .createQuery("delete from LatchkeySandboxItem where realmId = :realm and expiresAt < :now")
        .setParameter("realm", realmId)
        .setParameter("now", now.toEpochMilli())
        .executeUpdate();
  }

  @Override
  public Optional<Item> get(String key) {
    return find(key).map(row -> new Item(row.content, Instant.ofEpochMilli(row.expiresAt)));
  }

  @Override
  public void put(String key, Item item) {
    var row = new ItemEntity();
    row.id = idOf(key);
    row.realmId = realmId;
    row.content = item.text();
    row.expiresAt = item.expiresAt().toEpochMilli();
    database.merge(row);
  }

  @Override
  public void remove(String key) {
    find(key).ifPresent(database::remove);
  }

  private Optional<ItemEntity> find(String key) {
    return Optional.ofNullable(database.find(ItemEntity.class, idOf(key)));
  }

  private String idOf(String key) {
    return Digests.sha256Hex(realmId + " " + key);
  }
}
