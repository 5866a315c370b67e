package io.geofeed.lookup.netty;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.ServiceException;
import io.geofeed.index.AnswerCursor;
import io.geofeed.index.AnswerWriter;
import io.geofeed.index.update.AnswerSource;
import io.geofeed.ip.IpAddress;
import io.geofeed.lookup.AnswerDetails;
import io.geofeed.lookup.DetailsResolver;
import io.geofeed.lookup.LookupAddress;
import io.geofeed.lookup.LookupMetrics;
import io.geofeed.lookup.netty.LookupResponse.SharedHead;
import io.geofeed.lookup.netty.LookupTarget.Route;
import io.geofeed.security.CorsPolicy;
import io.geofeed.web.CallerResolver;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.springframework.http.MediaType;
import org.springframework.stereotype.Component;

/** The routes that look up one address, apart from how the request came and who may make it. */
@Component
class SingleLookup {
  private static final ThreadLocal<AnswerWriter> WRITER =
      ThreadLocal.withInitial(AnswerWriter::new);

  private static final SharedHead JSON = SharedHead.ok(MediaType.APPLICATION_JSON_VALUE);
  private static final SharedHead TEXT = SharedHead.ok(MediaType.TEXT_PLAIN_VALUE);
  private static final LookupResponse NO_MATCH = LookupResponse.of(LookupAddress.noMatch());
  private static final LookupResponse INVALID = LookupResponse.of(LookupAddress.invalid());

  private final AnswerSource source;
  private final DetailsResolver details;
  private final ForwardAuth forwardAuth;
  private final CallerResolver callers;
  private final CorsPolicy cors;
  private final LookupMetrics metrics;

  SingleLookup(
      AnswerSource source,
      DetailsResolver details,
      ForwardAuth forwardAuth,
      CallerResolver callers,
      CorsPolicy cors,
      LookupMetrics metrics) {
    this.source = source;
    this.details = details;
    this.forwardAuth = forwardAuth;
    this.callers = callers;
    this.cors = cors;
    this.metrics = metrics;
  }

  /** The peer is the address at the connection's other end. */
  LookupResponse answer(LookupRequest request, IpAddress peer) {
    long start = System.nanoTime();
    try {
      IpAddress address = addressIn(request, peer);
      if (address == null) {
        metrics.invalidAddress();
        return withCors(request, INVALID);
      }
      return withCors(request, lookUp(request.target(), address));
    } catch (ServiceException failure) {
      return refuse(request, failure);
    } finally {
      metrics.singleEnded(start);
    }
  }

  LookupResponse refuse(LookupRequest request, ServiceException failure) {
    return withCors(request, LookupResponse.of(failure));
  }

  /** In forward-auth the origin is a visitor's, and the answer is for the proxy. */
  private LookupResponse withCors(LookupRequest request, LookupResponse response) {
    return request.target().route() == Route.FORWARD_AUTH
        ? response
        : response.with(cors.headersFor(request.origin()));
  }

  private @Nullable IpAddress addressIn(LookupRequest request, IpAddress peer) {
    String given = QueryParser.decode(request.target().address());
    return request.target().route() == Route.FORWARD_AUTH || given.equals(LookupAddress.ME)
        ? LookupAddress.untranslated(callers.callerOf(peer, request.forwardedFor()))
        : LookupAddress.tryParse(given);
  }

  private LookupResponse lookUp(LookupTarget target, IpAddress address) {
    AnswerCursor cursor = new AnswerCursor();
    AnswerCursor found = cursor.seek(source.current(), address) ? cursor : null;
    metrics.found(found);
    return switch (target.route()) {
      case ANSWER -> json(address, found, target.query());
      case COUNTRY -> country(address, found);
      case FORWARD_AUTH ->
          forwardAuth.answer(
              address, found == null ? null : found.placement(address), target.query());
    };
  }

  private LookupResponse json(IpAddress address, @Nullable AnswerCursor found, String query) {
    List<String> parameter = query.isEmpty() ? null : QueryParser.parse(query).get("details");
    boolean detailed = parameter != null && AnswerDetails.areWanted(parameter.get(0));
    if (found == null) {
      return NO_MATCH;
    }
    // Before the thread's writer is used, so that a failure leaves nothing in it.
    byte[] more = detailed ? details.detailsOf(address, found.placement(address)).toJson() : null;
    AnswerWriter out = WRITER.get().answer(address, found);
    return new LookupResponse(JSON, (more == null ? out : out.addFields(more)).take());
  }

  private static LookupResponse country(IpAddress address, @Nullable AnswerCursor found) {
    String code = found == null ? null : found.placement(address).place().location().country();
    return new LookupResponse(
        TEXT, requireNonNullElse(code, CountryRule.UNKNOWN).getBytes(US_ASCII));
  }
}
