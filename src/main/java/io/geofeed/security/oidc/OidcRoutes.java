package io.geofeed.security.oidc;

/** The two pages of a login through the provider, which need no session. */
public final class OidcRoutes {
  public static final String BEGIN = "/login/oidc";
  public static final String CALLBACK = "/login/oidc/callback";

  private OidcRoutes() {}
}
