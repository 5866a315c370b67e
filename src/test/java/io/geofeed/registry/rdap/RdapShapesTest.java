package io.geofeed.registry.rdap;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import io.geofeed.ip.IpAddress;
import io.geofeed.registry.RegistryObject;
import io.geofeed.registry.RegistryUnavailableException;
import io.geofeed.testing.RegistryTestBase;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;

/**
 * Replies laid out as the five registries lay theirs out. RIPE's follow its server's source; the
 * others follow replies recorded in the ipwhois project's tests, and RFC 9877's example.
 */
class RdapShapesTest extends RegistryTestBase {
  private static final String FEED = "https://127.0.0.1:1/feed.csv";

  private void reply(String path, String fields) {
    String json =
        "{'rdapConformance':['rdap_level_0'],'objectClassName':'ip network'," + fields + "}";
    registry.server.serve(
        path,
        json.replace('\'', '"').replace("FEED", FEED).replace("BASE", registry.server.url("")),
        "Content-Type",
        "application/rdap+json");
  }

  private List<RegistryObject> climb(String address) throws RegistryUnavailableException {
    return service
        .bean(RdapClient.class)
        .inquire(AnswerFreshness.ANY)
        .climb(IpAddress.parse(address), object -> object.url() != null);
  }

  private void assertFinds(String address, String range, String modified)
      throws RegistryUnavailableException {
    List<RegistryObject> chain = climb(address);
    RegistryObject top = chain.get(chain.size() - 1);
    assertThat(Arrays.asList(top.range().toString(), top.url(), String.valueOf(top.modified())))
        .containsExactly(range, FEED, modified);
  }

  @Test
  void ripeBehindARedirect() throws Exception {
    registry.server.status(
        "/rdap/ip/192.1.0.1", 301, "Location", registry.server.url("/ripe/ip/192.1.0.1"));
    reply(
        "/ripe/ip/192.1.0.1",
        """
        'handle':'192.1.0.0 - 192.1.0.255','startAddress':'192.1.0.0/32','endAddress':'192.1.0.255/32',
        'parentHandle':'192.1.0.0 - 192.1.2.255','remarks':[{'description':['Office']}],
        'links':[{'rel':'rdap-up','href':'BASE/ripe/ips/rirSearch1/rdap-up/192.1.0.0/24'},{'rel':'self','href':'BASE/x'}]
        """);
    reply(
        "/ripe/ips/rirSearch1/rdap-up/192.1.0.0/24",
        """
        'startAddress':'192.1.0.0','endAddress':'192.1.2.255',
        'cidr0_cidrs':[{'v4prefix':'192.1.0.0','length':23},{'v4prefix':'192.1.2.0','length':24}],
        'remarks':[{'description':['Geofeed https://127.0.0.1:1/outranked.csv']}],
        'links':[{'rel':'geo','type':'application/geofeed+csv','href':'FEED'}],
        'events':[{'eventAction':'registration','eventDate':'2001-01-01T00:00:00Z'},
                  {'eventAction':'last changed','eventDate':'2024-05-06T07:08:09Z'}]
        """);
    assertFinds("192.1.0.1", "192.1.0.0 - 192.1.2.255", "2024-05-06T07:08:09Z");
  }

  @Test
  void arin() throws Exception {
    reply(
        "/rdap/ip/2001:db8:a::1",
        """
        'startAddress':'2001:0DB8:000A:0000:0000:0000:0000:0000','endAddress':'2001:0DB8:000A:FFFF:FFFF:FFFF:FFFF:FFFF',
        'remarks':[{'title':'Registration Comments','description':['Report abuse at https://127.0.0.1:1/abuse','Geofeed FEED']}],
        'entities':[{'remarks':[{'description':['Geofeed https://127.0.0.1:1/not-of-the-network.csv']}]}],
        'events':[{'eventAction':'last changed','eventDate':'2024-05-06T07:08:09-04:00'}]
        """);
    assertFinds("2001:db8:a::1", "2001:db8:a::/48", "2024-05-06T11:08:09Z");
  }

  @Test
  void apnicWhoseUpLinkIsNotHttps() throws Exception {
    reply(
        "/rdap/ip/192.3.0.1",
        "'startAddress':'192.3.0.0','endAddress':'192.3.0.255','links':[{'rel':'up','href':'http://127.0.0.1:1/'},{'rel':'up','href':'file:///etc/hostname'}]");
    reply(
        "/rdap/ip/192.3.0.0/23",
        """
        'startAddress':'192.3.0.0','endAddress':'192.3.255.255',
        'remarks':[{'title':'description','description':['A network']},{'title':'remarks','description':['geofeed: FEED']}]
        """);
    assertFinds("192.3.0.1", "192.3.0.0/16", "null");
  }

  @Test
  void lacnicWithLinksInTwoLanguages() throws Exception {
    reply(
        "/rdap/ip/192.4.0.1",
        """
        'handle':'192.4.0.0/22','startAddress':'192.4.0.0','endAddress':'192.4.3.255','remarks':[],
        'links':[{'rel':'geofeed','hreflang':'es','href':'FEED'},{'rel':'geofeed','hreflang':'en','href':'FEED?en'}]
        """);
    assertFinds("192.4.0.1", "192.4.0.0/22", "null");
  }

  @Test
  void afrinicWithNoLinksAndAServerThatRefusesWiderPrefixes() throws Exception {
    reply(
        "/rdap/ip/192.5.0.1",
        "'startAddress':'192.5.0.0','endAddress':'192.5.0.255','lang':'en','remarks':[{'title':'Remark','description':['Geofeed']}]");
    registry.server.status("/rdap/ip/192.5.0.0/23", 400);
    assertThat(climb("192.5.0.1")).singleElement().extracting(RegistryObject::url).isNull();
  }

  @Test
  void aLoopOfLinksEndsAndNonsenseIsNoAnswer() throws Exception {
    reply(
        "/rdap/ip/192.6.0.1",
        "'startAddress':'192.6.0.0','endAddress':'192.6.0.255','links':[{'rel':'up','href':'BASE/rdap/ip/192.6.0.1'}]");
    assertThat(climb("192.6.0.1")).hasSize(1);
    reply("/rdap/ip/192.6.0.2", "'startAddress':'192.7.0.0','endAddress':'192.7.0.255'");
    reply("/rdap/ip/192.6.0.3", "'startAddress':{},'links':7");
    registry.server.serve("/rdap/ip/192.6.0.4", "<html>Maintenance</html>");
    registry.server.status("/rdap/ip/192.6.0.5", 403);
    for (int host = 2; host <= 5; host++) {
      String address = "192.6.0." + host;
      assertThatThrownBy(() -> climb(address)).isInstanceOf(RegistryUnavailableException.class);
    }
  }

  @Test
  void anOrganisationsCommentGivesNoAuthorityAndIsNamed() {
    reply(
        "/rdap/ip/192.9.0.0",
        """
        'startAddress':'192.9.0.0','endAddress':'192.9.0.255',
        'entities':[{'roles':['registrant'],'remarks':[{'title':'Registration Comments','description':['Geofeed FEED']}]}]
        """);
    String feed = verified("/a", "192.9.0.0/24,US,,,\n");
    assertThat(api.get(feed + "/findings").at("/items/0/message"))
        .contains("organisation's comment names " + FEED);
    assertThat(api.get("lookup/192.9.0.1/explain").at("/flawedObject/flaw"))
        .contains("on the network itself");
    assertThat(api.get("discovery/flawed").each("range")).containsExactly("192.9.0.0/24");
  }
}
