package io.geofeed.admin;

import io.geofeed.common.ServiceException;
import io.geofeed.explain.Explainer;
import io.geofeed.explain.Explanation;
import io.geofeed.explain.OverlapQuery;
import io.geofeed.geo.Coordinates;
import io.geofeed.index.Place;
import io.geofeed.ip.IpAddress;
import io.geofeed.ip.Prefix;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.lookup.formats.EncodedPosition;
import io.geofeed.lookup.formats.PidfLoFactory;
import io.geofeed.web.Caller;
import io.geofeed.web.ProblemBody;
import java.util.LinkedHashMap;
import java.util.Map;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** An address's answer, and every feed line that covers it or overlaps a prefix. */
@Controller
class LookupPage {
  private final Explainer explainer;
  private final OverlapQuery overlaps;

  private final PidfLoFactory pidfLoFactory;

  LookupPage(Explainer explainer, OverlapQuery overlaps, PidfLoFactory pidfLoFactory) {
    this.pidfLoFactory = pidfLoFactory;
    this.explainer = explainer;
    this.overlaps = overlaps;
  }

  @GetMapping("/admin/lookup")
  String show(
      @RequestParam(defaultValue = "") String ip,
      Caller caller,
      Model model,
      ServerHttpResponse response) {
    if (ip.isBlank()) {
      return "admin/lookup";
    }
    // Users who look for a missing prefix paste it with its length.
    Prefix prefix = ip.contains("/") ? Prefix.tryParse(ip.strip()) : null;
    try {
      IpAddress address = prefix == null ? LookupAddress.parse(ip, caller) : prefix.address();
      Explanation why = explainer.explain(address);
      model.addAttribute("why", why);
      if (why.answer() != null && why.answer().located()) {
        addPlace(address, why.answer().place(), model);
      }
      if (prefix != null) {
        model.addAttribute("prefix", prefix.network());
        model.addAttribute("overlap", overlaps.find(prefix));
      }
    } catch (ServiceException e) {
      response.setStatusCode(ProblemBody.statusOf(e.code()));
      model.addAttribute("error", e.getMessage());
    }
    return "admin/lookup";
  }

  private void addPlace(IpAddress address, Place place, Model model) {
    String country = place.location().country();
    model.addAttribute("map", WorldMap.of(country == null ? Map.of() : Map.of(country, 1L)));
    Map<String, String> formats = new LinkedHashMap<>();
    Coordinates city = place.cityCircle();
    if (city != null) {
      model.addAttribute("marker", WorldMap.Marker.at(city));
      EncodedPosition encoded = EncodedPosition.of(city);
      formats.put("DNS LOC", encoded.loc().text());
      formats.put("DNS LOC RDATA", encoded.loc().rdata());
      formats.put("DHCPv4 option 123", encoded.dhcp().option123());
      formats.put("DHCPv4 option 144", encoded.dhcp().option144());
      formats.put("DHCPv6 option 63", encoded.dhcp().option63());
      formats.put("dnsmasq", encoded.dhcp().dnsmasq());
      formats.put("Kea", encoded.dhcp().kea());
      formats.put("GML", encoded.gml());
    }
    formats.put("PIDF-LO", pidfLoFactory.of(address, place));
    model.addAttribute("formats", formats);
  }
}
