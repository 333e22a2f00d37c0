namespace Hiernet.Studies;

internal enum OutputFormat
{
    Text,
    Json,
    Csv,
}
