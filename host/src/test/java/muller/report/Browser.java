package muller.report;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import muller.toolchain.Runner;

/** Headless Chromium. */
public final class Browser {
  private Browser() {}

  /** The page's DOM, once it is seen to refer to nothing outside itself. */
  public static String render(Path page) throws IOException {
    String find =
        "exec $(command -v chromium || command -v chromium-browser || command -v google-chrome)"
            + " \"$@\" 2>/dev/null";
    List<String> command =
        new ArrayList<>(
            List.of(
                "sh",
                "-c",
                find,
                "sh",
                "--headless",
                "--disable-gpu",
                "--disable-quic",
                "--no-first-run",
                "--disable-background-networking",
                "--disable-component-update",
                "--disable-sync",
                "--user-data-dir=" + Files.createTempDirectory(page.getParent(), "profile"),
                "--dump-dom",
                page.toUri().toString()));
    if (System.getProperty("user.name").equals("root")) {
      command.add("--no-sandbox");
    }
    String dom =
        Runner.run(command, page.getParent(), "dom.txt", Duration.ofMinutes(2)).require("chromium");
    assertThat(dom)
        .contains("</body>")
        .doesNotContain("<script", "<link", "<img", "src=", "href=", "url(", "@import");
    return dom;
  }
}
