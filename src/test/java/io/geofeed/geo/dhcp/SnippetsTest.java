package io.geofeed.geo.dhcp;

import static org.assertj.core.api.Assertions.assertThat;

import io.geofeed.testing.program.Programs;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.TimeUnit;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The servers' own checks of a configuration file, which start no server. */
class SnippetsTest {
  private static final DhcpOptions OPTIONS =
      DhcpOptions.of(DhcpLocation.parse(DhcpLocationTest.OPERA));

  @TempDir Path folder;

  @Test
  void snippetsHoldEachPayloadUnderItsCode() {
    String geoConf = OPTIONS.option123().substring(4);
    String geoLoc = OPTIONS.option144().substring(4);
    assertThat(OPTIONS.dnsmasq().replace(":", ""))
        .contains("=123," + geoConf, "=144," + geoLoc, "=option663," + geoLoc);
    assertThat(OPTIONS.kea())
        .containsPattern(" 123,.*\"" + geoConf)
        .containsPattern(" 144,.*\"" + geoLoc)
        .containsPattern(" 63,.*\"" + geoLoc);
  }

  @Test
  void dnsmasqAcceptsItsSnippet() throws Exception {
    Path dnsmasq = Programs.require("dnsmasq");
    assertThat(check(dnsmasq, OPTIONS.dnsmasq(), "--test", "-C")).startsWith("exit 0");
    assertThat(check(dnsmasq, OPTIONS.dnsmasq().replace("=123", "=x"), "--test", "-C"))
        .startsWith("exit 1");
  }

  @ParameterizedTest
  @CsvSource({"4, 0", "6, 1"})
  void keaAcceptsItsSnippet(int protocol, int block) throws Exception {
    Path kea = Programs.require("kea-dhcp" + protocol);
    String config =
        "{ \"Dhcp%d\": {%n%s%n} }".formatted(protocol, OPTIONS.kea().split("\n\n", -1)[block]);
    assertThat(check(kea, config, "-t")).startsWith("exit 0");
    assertThat(check(kea, config.replace("4bbc", "4bbx"), "-t")).startsWith("exit 1");
  }

  private String check(Path program, String config, String... flags) throws Exception {
    Path output = folder.resolve("output");
    ProcessBuilder builder = new ProcessBuilder(program.toString());
    builder.command().addAll(List.of(flags));
    builder.command().add(Files.writeString(folder.resolve("test.conf"), config).toString());
    builder.environment().put("KEA_LOCKFILE_DIR", folder.toString());
    Process process = builder.redirectErrorStream(true).redirectOutput(output.toFile()).start();
    try {
      assertThat(process.waitFor(60, TimeUnit.SECONDS)).isTrue();
      return "exit " + process.exitValue() + ": " + Files.readString(output);
    } finally {
      process.destroyForcibly();
    }
  }
}
