<configuration>
  <!-- Standard output holds results alone. Libraries are silent unless -Debitnet.log=DEBUG or the like is set. -->
  <appender name="stderr" class="ch.qos.logback.core.ConsoleAppender">
    <target>System.err</target>
    <encoder>
      <pattern>%d{HH:mm:ss.SSS} %level %logger{24}: %msg%n</pattern>
    </encoder>
  </appender>
  <root level="${ebitnet.log:-OFF}">
    <appender-ref ref="stderr"/>
  </root>
</configuration>
