<#--
  The template of licenses/THIRD-PARTY.txt. It stops the build at a jar whose licence has no text here,
  or that lacks the copyright notice which its licence asks for.
-->
<#-- Each licence by its SPDX id, with the names that POMs give it. Of a jar's several, the first applies. -->
<#assign spellings = {
  "Apache-2.0": "(The )?Apache.*2\\.0",
  "MIT": "(The )?MIT( License)?",
  "BSD-3-Clause": "BSD-3-Clause|The BSD License",
  "EPL-2.0": "Eclipse Public License.*2\\.0",
  "CC0-1.0": ".*CC0",
  "0BSD": "0BSD"
}>
<#-- The copyright notices of jars that hold no licence, from their sources, by group or artifact. -->
<#assign copyrights = {
  "com.google.protobuf": {"years": "2008", "holder": "Google Inc. All rights reserved.", "name": "Google Inc."},
  "me.tongfei": {"years": "2015-2020", "holder": "Tongfei Chen"},
  "org.apfloat": {"years": "2002-2024", "holder": "Mikko Tommila"},
  "org.jline": {"years": "2002-2023", "holder": "the original author or authors. All rights reserved.", "name": "JLine project"},
  "org.ojalgo": {"years": "1997-2026", "holder": "Optimatika"}
}>
<#assign holdsItsLicence = ["slf4j-api", "slf4j-simple", "tslib", "zrender"]>
<#assign needsNoCopyright = ["Apache-2.0", "EPL-2.0", "CC0-1.0"]>
<#function licenceOf jar names>
  <#list spellings as id, pattern>
    <#list names as name>
      <#if name?matches(pattern, "i")><#return id></#if>
    </#list>
  </#list>
  <#stop "third-party.ftl does not know the licence of ${jar.id}: ${names?join(', ')}">
</#function>
<#macro heading title>

${""?right_pad(80, "=")}
${title}
${""?right_pad(80, "=")}

</#macro>
<#macro withCopyright licence copyright>
  <#global copyright = copyright organizationName = copyright.name!"">
  <#include "META-INF/licenses/${{'MIT': 'mit', 'BSD-3-Clause': 'bsd_3'}[licence]}/license.txt.ftl">
</#macro>
Other people's software in ebitnet

The folder lib holds the jars below, unchanged. Each keeps its own licence. Where
its authors offer several, the one named is the one under which it is passed on.
The source of each is at its address, and on Maven Central under its coordinates.

The licences and notices that a jar itself holds are copied to the folder of its
name, beside this file. The texts for the other jars follow the list. CC0-1.0
puts a work in the public domain, and asks for no text.
<#assign notices = {}>
<#list dependencyMap as entry>
  <#assign jar = entry.getKey() licence = licenceOf(jar, entry.getValue())>

${jar.artifactId}-${jar.version}.jar
  Licence:     ${licence}
  Coordinates: ${jar.groupId}:${jar.artifactId}:${jar.version}
  <#if jar.url??>
  Address:     ${jar.url}
  </#if>
  <#if copyrights[jar.groupId]??>
    <#assign notices += {jar.artifactId: [licence, copyrights[jar.groupId]]}>
  <#elseif jar.artifactId?starts_with("akka-protobuf")>
  It holds a copy of Protocol Buffers, under the licence of protobuf-java.
  <#elseif !needsNoCopyright?seq_contains(licence) && !holdsItsLicence?seq_contains(jar.artifactId)>
    <#stop "third-party.ftl needs the copyright notice of ${jar.id}">
  </#if>
</#list>
<#list notices as artifact, notice>
<@heading "${notice[0]}, for ${artifact}"/>
<@withCopyright notice[0] notice[1]/>
</#list>
<@heading "Apache-2.0"/>
<#include "META-INF/licenses/apache_v2/license.txt" parse=false>
<@heading "EPL-2.0"/>
<#include "META-INF/licenses/epl_only_v2/license.txt" parse=false>
