package winnow.store;

import static org.assertj.core.api.Assertions.assertThat;

import java.sql.SQLException;
import org.junit.jupiter.api.Test;
import org.sqlite.SQLiteErrorCode;
import org.sqlite.SQLiteException;

class DatabaseFaultsTest {
  @Test
  void aLockThatFailsInAReadOnlyPlaceIsNotBlamedOnTheDrive() {
    SQLException failed = new SQLiteException("disk I/O error", SQLiteErrorCode.SQLITE_IOERR_LOCK);
    assertThat(DatabaseFaults.whyUnreadable(failed, false))
        .contains("read-only", "Copy it")
        .doesNotContain("drive");
    assertThat(DatabaseFaults.whyUnreadable(failed, true)).contains("drive cannot lock");
  }
}
