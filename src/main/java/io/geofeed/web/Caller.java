package io.geofeed.web;

import io.geofeed.ip.IpAddress;

/** Where a request is from, past any trusted proxies. A controller gets one by declaring it. */
public record Caller(IpAddress address) {}
