package io.geofeed.browser;

import static org.assertj.core.api.Assertions.assertThat;

import com.microsoft.playwright.Browser;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.BrowserType;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.Playwright;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import com.microsoft.playwright.options.AriaRole;
import io.geofeed.testing.Api;
import io.geofeed.testing.ServiceTestBase;
import io.geofeed.testing.program.Programs;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;

/**
 * Gives each test a new Chromium profile, and fails the test on any dialog, script error, breach of
 * the Content-Security-Policy, missing file or request to another origin.
 */
abstract class BrowserTestBase extends ServiceTestBase {
  private static Playwright playwright;
  private static Browser browser;

  final List<String> faults = new ArrayList<>();
  Page page;

  @BeforeEach
  void openPage() {
    Path chromium = Programs.require("chromium", "chromium-browser", "google-chrome");
    if (browser == null) {
      launch(chromium);
    }
    BrowserContext context =
        browser.newContext(new Browser.NewContextOptions().setBaseURL(api.url("/")));
    context.route(
        url -> !url.startsWith(api.url("/")),
        route -> {
          faults.add("another origin: " + route.request().url());
          route.abort();
        });
    context.onDialog(
        dialog -> {
          faults.add("dialog: " + dialog.message());
          dialog.dismiss();
        });
    context.onWebError(error -> faults.add("script error: " + error.error()));
    context.onConsoleMessage(
        message -> {
          if (message.text().contains("Content Security Policy")) {
            faults.add("policy: " + message.text());
          }
        });
    context.onResponse(
        response -> {
          boolean asset =
              !List.of("document", "xhr", "fetch").contains(response.request().resourceType());
          if (response.status() >= (asset ? 400 : 500)) {
            faults.add("status " + response.status() + ": " + response.url());
          }
        });
    page = context.newPage();
  }

  private static void launch(Path chromium) {
    playwright =
        Playwright.create(
            new Playwright.CreateOptions().setEnv(Map.of("PLAYWRIGHT_SKIP_BROWSER_DOWNLOAD", "1")));
    browser =
        playwright
            .chromium()
            .launch(
                new BrowserType.LaunchOptions()
                    .setExecutablePath(chromium)
                    // Chromium calls its maker's hosts even with background networking off.
                    .setArgs(
                        List.of(
                            "--disable-gpu",
                            "--disable-quic",
                            "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1, EXCLUDE localhost")));
    PlaywrightAssertions.setDefaultAssertionTimeout(30_000);
  }

  @AfterEach
  void nothingWentWrong() {
    if (page != null) {
      page.context().close();
    }
    assertThat(faults).isEmpty();
  }

  @AfterAll
  static void closeBrowser() {
    if (playwright != null) {
      playwright.close();
      playwright = null;
      browser = null;
    }
  }

  void logIn(String path) {
    page.navigate(path);
    field("Admin token").fill(Api.TOKEN);
    button("Log in").click();
    page.waitForURL(api.url(path));
  }

  Locator field(String label) {
    return main().getByLabel(label);
  }

  Locator button(String name) {
    return role(AriaRole.BUTTON, name);
  }

  Locator link(String name) {
    return role(AriaRole.LINK, name);
  }

  Locator role(AriaRole role, String name) {
    return page.getByRole(role, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  Locator main() {
    return page.getByRole(AriaRole.MAIN);
  }
}
