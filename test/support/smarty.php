<?php
// Renders templates with real Smarty. Xentral's modifiers are stand-ins, written from what they are documented to do.
require 'smarty4/bootstrap.php';
error_reporting(0);
ini_set('precision', '14');
ini_set('serialize_precision', '-1');
$job = json_decode(stream_get_contents(STDIN));
date_default_timezone_set($job->timeZone);

$printable = fn ($text) => preg_replace('/[[:cntrl:]]/', '', "$text");
$standIns = [
    'escapeXml' => fn ($text) => htmlspecialchars(preg_replace('/(?![\t\r\n])[[:cntrl:]]/', '', "$text"), ENT_QUOTES | ENT_XML1),
    'cdata' => fn ($text) => "<![CDATA[$text]]>",
    'error' => fn ($text) => throw new Exception($text),
    'quoteCsv' => fn ($text, $quote = '"') => $quote . strtr("$text", [$quote => "$quote$quote"]) . $quote,
    'replaceLineBreaks' => fn ($text, $with = ' ') => strtr("$text", array_fill_keys(["\r\n", "\r", "\n"], $with)),
    'br2nl' => fn ($text) => strtr("$text", array_fill_keys(['<br>', '<br/>', '<br />'], "\r\n")),
    'encodeUrl' => fn ($text) => rawurlencode($printable($text)),
    'decodeUrl' => fn ($text) => rawurldecode($printable($text)),
    'decodeHtmlEntities' => fn ($text) => html_entity_decode($text, ENT_HTML5 | ENT_QUOTES),
    'decodeHtmlSpecialChars' => fn ($text) => htmlspecialchars_decode($text, ENT_HTML5 | ENT_QUOTES),
    'dump' => fn ($value) => var_export($value, true),
    'getxml' => fn ($text) => new SimpleXMLElement($text),
    'pregreplace' => fn ($text, $pattern, $with) => preg_replace($pattern, $with, $text),
];

$smarty = new Smarty();
$smarty->setCompileDir($job->folder);
foreach ($standIns as $name => $standIn) {
    $smarty->registerPlugin('modifier', $name, $standIn);
}
foreach (['escapeXml', 'cdata', 'error'] as $name) {
    $smarty->registerPlugin('block', $name, fn ($_, $body) => $body === null ? null : $standIns[$name]($body));
}

$results = [];
foreach ($job->templates as $source) {
    try {
        $template = $smarty->createTemplate('eval:base64:' . base64_encode($source));
        $template->assign((array) $job->variables + ['xml' => new SimpleXMLElement($job->xml)]);
        $results[] = ['output' => $template->fetch()];
    } catch (Throwable $error) {
        $results[] = ['error' => $error->getMessage()];
    }
}
while (ob_get_level() > 0) {
    ob_end_clean();
}
echo json_encode($results, JSON_THROW_ON_ERROR | JSON_INVALID_UTF8_SUBSTITUTE);
