package org.fleetproof.model.scenario;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;

/** An immutable set of optional series. */
record Terms<K>(Map<K, Series> series) implements Serializable {
  static <K> Terms<K> none() {
    return new Terms<>(Map.of());
  }

  Terms<K> with(K key, Series value) {
    Map<K, Series> changed = new HashMap<>(series);
    changed.put(key, value);
    return new Terms<>(Map.copyOf(changed));
  }

  Optional<Series> get(K key) {
    return Optional.ofNullable(series.get(key));
  }
}
