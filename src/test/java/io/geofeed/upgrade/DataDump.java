package io.geofeed.upgrade;

import io.geofeed.testing.TestDatabase;
import java.io.IOException;
import java.io.StringReader;
import java.io.StringWriter;
import java.sql.Connection;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Iterator;
import java.util.List;
import org.postgresql.PGConnection;
import org.postgresql.copy.CopyManager;
import org.springframework.jdbc.core.JdbcTemplate;

/** A database's rows and sequences as a script: one statement on a line, or a COPY and its rows. */
final class DataDump {
  private static final String END_OF_ROWS = "\\.";
  private static final String TABLES =
      """
      SELECT format('%I (%s)', table_name, string_agg(quote_ident(column_name), ', ' ORDER BY ordinal_position))
      FROM information_schema.columns JOIN information_schema.tables USING (table_schema, table_name)
      WHERE table_schema = current_schema AND table_type = 'BASE TABLE' AND is_generated = 'NEVER'
        AND table_name <> 'flyway_schema_history'
      GROUP BY table_name ORDER BY table_name
      """;
  private static final String SEQUENCES =
      """
      SELECT format('SELECT setval(%L, %s);', sequencename, last_value) FROM pg_sequences
      WHERE schemaname = current_schema AND last_value IS NOT NULL ORDER BY sequencename
      """;

  private DataDump() {}

  /** Nothing may write to the database meanwhile. */
  static String of(TestDatabase database) throws SQLException, IOException {
    JdbcTemplate jdbc = new JdbcTemplate(database.dataSource());
    StringWriter script = new StringWriter();
    // Foreign keys form a cycle, so they are not checked while the rows are loaded.
    script.append("SET session_replication_role = replica;\n");
    try (Connection connection = database.dataSource().getConnection()) {
      CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
      for (String table : jdbc.queryForList(TABLES, String.class)) {
        script.append("DELETE FROM " + table.substring(0, table.indexOf(' ')) + ";\n");
        script.append("COPY " + table + " FROM STDIN;\n");
        copy.copyOut("COPY " + table + " TO STDOUT", script);
        script.append(END_OF_ROWS + "\n");
      }
    }
    jdbc.queryForList(SEQUENCES, String.class).forEach(line -> script.append(line + "\n"));
    return script.toString();
  }

  /** The database must have the schema that the script was taken from. */
  static void load(List<String> script, TestDatabase database) throws SQLException, IOException {
    try (Connection connection = database.dataSource().getConnection();
        Statement statement = connection.createStatement()) {
      CopyManager copy = connection.unwrap(PGConnection.class).getCopyAPI();
      for (Iterator<String> lines = script.iterator(); lines.hasNext(); ) {
        String sql = lines.next();
        if (sql.startsWith("COPY ")) {
          copy.copyIn(sql, new StringReader(rows(lines)));
        } else {
          statement.execute(sql);
        }
      }
    }
  }

  private static String rows(Iterator<String> lines) {
    StringBuilder rows = new StringBuilder();
    for (String row = lines.next(); !row.equals(END_OF_ROWS); row = lines.next()) {
      rows.append(row).append('\n');
    }
    return rows.toString();
  }
}
