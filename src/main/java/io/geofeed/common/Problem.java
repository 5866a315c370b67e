package io.geofeed.common;

/** Why a whole file cannot be used. */
public record Problem(String code, String message) {}
