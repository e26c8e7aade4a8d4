package org.ebitnet.report;

import com.fasterxml.jackson.core.type.TypeReference;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.util.List;
import org.openqa.selenium.By;

/** Works the replay's player in a browser, and reads what it shows. */
record ReplayPlayer(Browser browser) {
  void next() {
    browser.driver.findElement(By.cssSelector("#replay [aria-label='Next step']")).click();
  }

  void choose(String name) {
    browser.driver.findElement(By.xpath("//*[@id='replay']//option[.='" + name + "']")).click();
  }

  /** The sum of the network's marks of one kind. */
  long marked(String kind) {
    return Long.parseLong(
        browser.evaluate(
            "[...document.querySelectorAll('#replay svg .' + arguments[0])].reduce((sum, mark) => sum + Number(mark.textContent.slice(1)), 0)",
            kind));
  }

  List<List<String>> rows(String table) throws IOException {
    String json =
        browser.evaluate(
            "JSON.stringify([...document.querySelectorAll('#replay .' + arguments[0] + ' tr:has(td)')].map(row => [...row.cells].map(cell => cell.textContent)))",
            table);
    return new ObjectMapper().readValue(json, new TypeReference<>() {});
  }

  List<String> row(String table, String heading) throws IOException {
    return rows(table).stream().filter(row -> row.get(0).equals(heading)).findFirst().orElseThrow();
  }
}
