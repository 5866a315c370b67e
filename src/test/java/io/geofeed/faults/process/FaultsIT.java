package io.geofeed.faults.process;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;

/** Each kind of fault once, or as many as {@code -Dfaults} says, in the order of a seed. */
@DisabledOnOs(OS.WINDOWS)
class FaultsIT {
  @Test
  void nothingIsLostAndNoAnswerIsWrong() throws Exception {
    List<Faults.Kind> kinds = new ArrayList<>(List.of(Faults.Kind.values()));
    int count = Integer.getInteger("faults", kinds.size());
    long seed = Long.getLong("faults.seed", 8805);
    Random random = new Random(seed);
    try (Deployment deployment = new Deployment(System.getProperty("faults.lease", "5s"));
        LookupLoad load = new LookupLoad(deployment)) {
      Faults faults = new Faults(deployment, random);
      for (int i = 0; i < count; i++) {
        if (i % kinds.size() == 0) {
          Collections.shuffle(kinds, random);
        }
        Faults.Kind kind = kinds.get(i % kinds.size());
        System.out.println("Fault " + (i + 1) + ": " + kind);
        faults.inflict(kind);
        assertThat(load.failures).as("after fault %d, %s", i + 1, kind).isEmpty();
      }
      assertThat(load.checked.sum()).isPositive();
      System.out.printf(
          "%d faults, seed %d: %,d requests checked, none wrong. Slowest recoveries: %s%n",
          count, seed, load.checked.sum(), faults.slowest);
    }
  }
}
