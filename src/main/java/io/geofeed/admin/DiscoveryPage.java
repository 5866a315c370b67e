package io.geofeed.admin;

import static java.util.Objects.requireNonNullElse;

import io.geofeed.audit.Actor;
import io.geofeed.common.Paging;
import io.geofeed.common.ServiceException;
import io.geofeed.discovery.DiscoveryCommands;
import io.geofeed.discovery.DiscoveryStatus;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.registry.RegistryObjectRepository;
import io.geofeed.web.ProblemBody;
import org.jspecify.annotations.Nullable;
import org.springframework.http.server.reactive.ServerHttpResponse;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.bind.annotation.RequestParam;

/** Discovery's progress and last result, and the search for one address's feed. */
@Controller
@RequestMapping("/admin/discovery")
class DiscoveryPage {
  record AddressForm(@Nullable String ip, @Nullable Boolean acceptShrink) {}

  private final DiscoveryCommands discovery;
  private final RegistryObjectRepository objects;

  DiscoveryPage(DiscoveryCommands discovery, RegistryObjectRepository objects) {
    this.discovery = discovery;
    this.objects = objects;
  }

  @GetMapping
  String show(@RequestParam(defaultValue = "") String after, Model model) {
    model.addAttribute("status", discovery.status());
    model.addAttribute("flawed", objects.flawed(new Paging(20, after)));
    return "admin/discovery";
  }

  /** Polled during a run. When that has ended, the page reloads to show the result. */
  @GetMapping("/progress")
  String progress(Model model, ServerHttpResponse response) {
    DiscoveryStatus status = discovery.status();
    if (status.state() == DiscoveryStatus.State.IDLE) {
      response.getHeaders().set("HX-Refresh", "true");
    }
    model.addAttribute("status", status);
    return "admin/registry-parts :: progress";
  }

  @PostMapping("/run")
  String run(AddressForm form, Actor actor) {
    discovery.run(Boolean.TRUE.equals(form.acceptShrink()), actor);
    return "redirect:/admin/discovery";
  }

  @PostMapping
  String findFeed(AddressForm form, Actor actor, Model model, ServerHttpResponse response) {
    try {
      DiscoveryCommands.Found found =
          discovery.findFeed(LookupAddress.parse(requireNonNullElse(form.ip(), "")), actor);
      return (found.isNew() ? Notice.REGISTERED : Notice.KNOWN)
          .redirect("/admin/feeds/" + found.feed().id());
    } catch (ServiceException e) {
      response.setStatusCode(ProblemBody.statusOf(e.code()));
      model.addAttribute("error", e.getMessage()).addAttribute("ip", form.ip());
      return show("", model);
    }
  }
}
