package io.geofeed.common;

import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.Order;

/** Goes first, as Spring's own analyzers would describe the bean that failed and not the cause. */
@Order(Ordered.HIGHEST_PRECEDENCE)
public class StartupFailureAnalyzer extends AbstractFailureAnalyzer<StartupException> {
  @Override
  protected FailureAnalysis analyze(Throwable failure, StartupException cause) {
    return new FailureAnalysis(cause.description(), cause.action(), cause);
  }
}
