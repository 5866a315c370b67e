package io.geofeed.faults.injection;

import java.lang.reflect.InvocationHandler;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.lang.reflect.Proxy;
import java.sql.Connection;
import java.sql.PreparedStatement;
import java.sql.SQLException;
import java.sql.Statement;
import java.util.Properties;
import org.postgresql.Driver;
import org.postgresql.copy.CopyIn;
import org.postgresql.copy.CopyManager;
import org.postgresql.copy.CopyOut;
import org.postgresql.core.BaseConnection;

/**
 * PostgreSQL's driver, with every statement, COPY, commit and rollback passed through {@link
 * #INJECTOR}. It lies below the pool, which therefore reacts to a fault as it would in production.
 */
public final class InterceptingDriver extends Driver {
  /** Static, because the pool makes its driver from a class name. */
  static final Injector INJECTOR = new Injector();

  @Override
  public Connection connect(String url, Properties properties) throws SQLException {
    BaseConnection real = (BaseConnection) super.connect(url, properties);
    return proxy(
        BaseConnection.class,
        (self, method, arguments) -> {
          Injector.Call<Object> call = () -> invoke(real, method, arguments);
          return switch (method.getName()) {
            case "createStatement" -> intercept(real, Statement.class, call.run(), null);
            case "prepareStatement" ->
                intercept(real, PreparedStatement.class, call.run(), (String) arguments[0]);
            case "getCopyAPI" -> copyManager(real);
            case "commit" -> INJECTOR.execute(real, Injector.COMMIT, call);
            case "rollback" -> INJECTOR.execute(real, Injector.ROLLBACK, call);
            default -> call.run();
          };
        });
  }

  private static Statement intercept(
      BaseConnection real, Class<? extends Statement> type, Object statement, String prepared) {
    return proxy(
        type,
        (self, method, arguments) -> {
          Injector.Call<Object> call = () -> invoke(statement, method, arguments);
          return method.getName().startsWith("execute")
              ? INJECTOR.execute(real, prepared == null ? (String) arguments[0] : prepared, call)
              : call.run();
        });
  }

  private static CopyManager copyManager(BaseConnection real) throws SQLException {
    return new CopyManager(real) {
      @Override
      public CopyIn copyIn(String sql) throws SQLException {
        return INJECTOR.execute(real, sql, () -> super.copyIn(sql));
      }

      @Override
      public CopyOut copyOut(String sql) throws SQLException {
        return INJECTOR.execute(real, sql, () -> super.copyOut(sql));
      }
    };
  }

  private static <T> T proxy(Class<T> type, InvocationHandler handler) {
    return type.cast(Proxy.newProxyInstance(type.getClassLoader(), new Class<?>[] {type}, handler));
  }

  private static Object invoke(Object target, Method method, Object[] arguments)
      throws SQLException {
    try {
      return method.invoke(target, arguments);
    } catch (InvocationTargetException e) {
      if (e.getCause() instanceof SQLException failure) {
        throw failure;
      }
      throw new IllegalStateException(e.getCause());
    } catch (IllegalAccessException e) {
      throw new IllegalStateException(e);
    }
  }
}
