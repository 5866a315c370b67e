package io.geofeed.admin;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import io.geofeed.common.ErrorCode;
import io.geofeed.common.ServiceException;
import io.geofeed.common.TempFile;
import io.geofeed.feed.FeedInput;
import io.geofeed.feed.FeedSettings;
import io.geofeed.fetch.FetchProperties;
import io.geofeed.management.FeedValidator;
import io.geofeed.web.LargeBodyTransfer;
import io.geofeed.web.ProblemBody;
import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.springframework.http.codec.multipart.FilePart;
import org.springframework.stereotype.Controller;
import org.springframework.ui.Model;
import org.springframework.web.bind.annotation.GetMapping;
import org.springframework.web.bind.annotation.ModelAttribute;
import org.springframework.web.bind.annotation.PostMapping;
import org.springframework.web.bind.annotation.RequestMapping;
import org.springframework.web.server.ServerWebExchange;

/** Checks a pasted or uploaded file, and stores nothing. */
@Controller
@RequestMapping("/admin/validate")
class ValidatorPage {
  record ValidatorForm(
      @Nullable String text,
      @Nullable String charset,
      @Nullable Boolean strict,
      @Nullable Boolean allowPrivate) {}

  private final FeedValidator validator;
  private final long maxSize;

  ValidatorPage(FeedValidator validator, FetchProperties fetch) {
    this.validator = validator;
    this.maxSize = fetch.maxSize().toBytes();
  }

  @GetMapping
  String show(@ModelAttribute("form") ValidatorForm form) {
    return "admin/validate";
  }

  @PostMapping
  String check(@ModelAttribute("form") ValidatorForm form, Model model, ServerWebExchange exchange)
      throws IOException {
    FilePart upload =
        requireNonNull(exchange.getMultipartData().block()).getFirst("file")
                    instanceof FilePart part
                && !part.filename().isEmpty()
            ? part
            : null;
    try (TempFile body =
        upload == null ? pasted(form) : LargeBodyTransfer.save(upload.content(), maxSize)) {
      FeedSettings settings =
          FeedInput.forReading(
                  Boolean.TRUE.equals(form.strict()),
                  Boolean.TRUE.equals(form.allowPrivate()),
                  // Pasted text has been decoded by the browser already.
                  upload == null ? "" : requireNonNullElse(form.charset(), ""))
              .over(FeedSettings.defaults(""));
      validator.checkUpload(
          body,
          settings,
          null,
          result -> model.addAttribute("report", ValidationSummary.of(result)));
      model.addAttribute("source", upload == null ? "the pasted text" : upload.filename());
    } catch (ServiceException e) {
      exchange.getResponse().setStatusCode(ProblemBody.statusOf(e.code()));
      model.addAttribute("error", e.getMessage());
    }
    return "admin/validate";
  }

  private static TempFile pasted(ValidatorForm form) throws IOException {
    String text = requireNonNullElse(form.text(), "");
    if (text.isBlank()) {
      throw new ServiceException(ErrorCode.BAD_REQUEST, "Paste a feed's lines, or choose a file.");
    }
    return TempFile.of(out -> out.write(text.getBytes(UTF_8)));
  }
}
